import { listPlatformAudit } from '@/server/admin/overviews/read-audit';
import { listSuperapps } from '@/server/admin/overviews/read-superapps';
import { listFailedJobs, retryAllJobs, retryJob } from '@/server/admin/system/failed-jobs';
import { getSystem } from '@/server/admin/system/read-system';
import { listPeople, updatePerson } from '@/server/tenancy/accounts/manage-people';
import { issueResetLink } from '@/server/tenancy/accounts/reset-password';
import { inviteSuperappAdmin } from '@/server/tenancy/members/invite-member';
import { confirmRestore } from '@/server/tenancy/restores/restore-hold';
import { createSuperapp } from '@/server/tenancy/superapps/create-superapp';
import { mutation, query } from '../procedures';

export const adminRouters = {
  platform: {
    superapps: query(listSuperapps),
    createSuperapp: mutation(createSuperapp),
    inviteAdmin: mutation(inviteSuperappAdmin),
    people: query(listPeople),
    updatePerson: mutation(updatePerson),
    issueResetLink: mutation(issueResetLink),
    audit: query(listPlatformAudit),
  },

  system: {
    get: query(getSystem),
    confirmRestore: mutation(confirmRestore),
    failedJobs: query(listFailedJobs),
    retryJob: mutation(retryJob),
    retryAllJobs: mutation(retryAllJobs),
  },
};
