import {
  grantPreview,
  listPreviews,
  revokePreview,
  simulateVersion,
} from '@/server/distribution/preview-grants';
import { updateListing } from '@/server/listings/update-listing';
import { getProgram, listPrograms } from '@/server/overviews/read-programs';
import { getRequest, listRequests } from '@/server/overviews/read-requests';
import { createProgram } from '@/server/programs/create-program';
import { listReleases } from '@/server/releases/read-releases';
import { releaseVersion } from '@/server/releases/release-version';
import { rollBackProgram } from '@/server/releases/roll-back-program';
import {
  reinstateProgram,
  restoreProgram,
  suspendProgram,
  takeDownProgram,
} from '@/server/releases/take-down-program';
import { approveRequest, rejectRequest, withdrawRequest } from '@/server/review/settle-request';
import { createProgramToken } from '@/server/tokens/create-token';
import { listProgramTokens, revokeProgramToken } from '@/server/tokens/manage-tokens';
import { withdrawVersion } from '@/server/versions/decide-version';
import { getVersion, listVersions } from '@/server/versions/read-versions';
import { submitVersion } from '@/server/versions/submit-version';
import { mutation, query } from '../procedures';

export const programRouters = {
  programs: {
    list: query(listPrograms),
    get: query(getProgram),
    create: mutation(createProgram),
    updateListing: mutation(updateListing),
    takeDown: mutation(takeDownProgram),
    restore: mutation(restoreProgram),
    suspend: mutation(suspendProgram),
    reinstate: mutation(reinstateProgram),
    tokens: query(listProgramTokens),
    createToken: mutation(createProgramToken),
    revokeToken: mutation(revokeProgramToken),
  },

  versions: {
    list: query(listVersions),
    get: query(getVersion),
    submit: mutation(submitVersion),
    withdraw: mutation(withdrawVersion),
    simulate: mutation(simulateVersion),
    previews: query(listPreviews),
    grantPreview: mutation(grantPreview),
    revokePreview: mutation(revokePreview),
  },

  releases: {
    list: query(listReleases),
    release: mutation(releaseVersion),
    rollBack: mutation(rollBackProgram),
  },

  requests: {
    list: query(listRequests),
    get: query(getRequest),
    approve: mutation(approveRequest),
    reject: mutation(rejectRequest),
    withdraw: mutation(withdrawRequest),
  },
};
