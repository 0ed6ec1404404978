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
import { route } from '../route';

export const programs = {
  listPrograms: route('GET', '/programs', listPrograms),
  createProgram: route('POST', '/programs', createProgram, { status: 201 }),
  getProgram: route('GET', '/programs/:appid', getProgram),
  updateListing: route('PATCH', '/programs/:appid', updateListing),
  takeDownProgram: route('POST', '/programs/:appid/takedown', takeDownProgram),
  restoreProgram: route('POST', '/programs/:appid/restore', restoreProgram),
  suspendProgram: route('POST', '/programs/:appid/suspend', suspendProgram),
  reinstateProgram: route('POST', '/programs/:appid/reinstate', reinstateProgram),
  listProgramTokens: route('GET', '/programs/:appid/tokens', listProgramTokens),
  revokeProgramToken: route('DELETE', '/programs/:appid/tokens/:tokenId', revokeProgramToken),
};
