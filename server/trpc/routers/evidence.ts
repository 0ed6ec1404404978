import {
  clearAdvisories,
  describeAdvisories,
} from '@/server/evidence/advisories/manage-advisories';
import { regatherEvidence } from '@/server/evidence/gather-evidence';
import { getEvidence } from '@/server/evidence/read-evidence';
import { mutation, query } from '../procedures';

export const evidenceRouters = {
  evidence: {
    get: query(getEvidence),
    regather: mutation(regatherEvidence),
  },

  advisories: {
    describe: query(describeAdvisories),
    clear: mutation(clearAdvisories),
  },
};
