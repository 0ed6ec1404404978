import { createProgram } from '@/server/programs/create-program';
import { getProgram, listPrograms } from '@/server/programs/read-programs';
import {
  reinstateProgram,
  restoreProgram,
  suspendProgram,
  takeDownProgram,
} from '@/server/programs/take-down-program';
import { updateListing } from '@/server/programs/update-listing';
import { listProgramTokens, revokeProgramToken } from '@/server/tokens/manage-tokens';
import { route } from './route';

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
