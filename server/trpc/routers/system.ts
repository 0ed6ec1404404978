import { confirmRestore } from '@/server/backup/restore-hold';
import { listFailedJobs, retryAllJobs, retryJob } from '@/server/system/failed-jobs';
import { getSystem } from '@/server/system/read-system';
import { mutation, query } from '../procedures';

export const systemRouters = {
  system: {
    get: query(getSystem),
    confirmRestore: mutation(confirmRestore),
    failedJobs: query(listFailedJobs),
    retryJob: mutation(retryJob),
    retryAllJobs: mutation(retryAllJobs),
  },
};
