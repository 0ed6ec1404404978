import { getProgram, listPrograms } from '@/server/admin/overviews/read-programs';
import { updateListing } from '@/server/publishing/listings/update-listing';
import {
  reinstateProgram,
  restoreProgram,
  suspendProgram,
  takeDownProgram,
} from '@/server/publishing/releases/take-down-program';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { listProgramTokens, revokeProgramToken } from '@/server/tenancy/tokens/manage-tokens';
import { empty } from '../common-replies';
import { route } from '../route';
import * as replies from './programs-replies';

export const programs = {
  listPrograms: route('GET', '/programs', listPrograms, replies.programPage),
  createProgram: route('POST', '/programs', createProgram, replies.createdProgram, { status: 201 }),
  getProgram: route('GET', '/programs/:appid', getProgram, replies.programDetails),
  updateListing: route('PATCH', '/programs/:appid', updateListing, replies.program),
  takeDownProgram: route(
    'POST',
    '/programs/:appid/takedown',
    takeDownProgram,
    replies.programState,
  ),
  restoreProgram: route('POST', '/programs/:appid/restore', restoreProgram, replies.programState),
  suspendProgram: route('POST', '/programs/:appid/suspend', suspendProgram, replies.programState),
  reinstateProgram: route(
    'POST',
    '/programs/:appid/reinstate',
    reinstateProgram,
    replies.programState,
  ),
  listProgramTokens: route(
    'GET',
    '/programs/:appid/tokens',
    listProgramTokens,
    replies.programTokens,
  ),
  revokeProgramToken: route(
    'DELETE',
    '/programs/:appid/tokens/:tokenId',
    revokeProgramToken,
    empty,
  ),
};
