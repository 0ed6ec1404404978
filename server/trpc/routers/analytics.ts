import { programReports, superappReports } from '@/server/analytics/reports';
import { getCrash, listCrashes, reopenCrash, resolveCrash } from '@/server/crashes/manage-crashes';
import {
  dismissRollout,
  finishRollout,
  haltRollout,
  pauseRollout,
  raiseRollout,
  resumeRollout,
  scheduleRollout,
} from '@/server/rollouts/control-rollout';
import { getRollout, listUnhealthyRollouts } from '@/server/rollouts/read-rollout';
import { mutation, query } from '../procedures';

export const analyticsRouters = {
  programAnalytics: {
    filters: query(programReports.filters),
    overview: query(programReports.overview),
    lastHour: query(programReports.lastHour),
    retention: query(programReports.retention),
    spread: query(programReports.spread),
    versions: query(programReports.versions),
    pages: query(programReports.pages),
    installed: query(programReports.installed),
  },

  superappAnalytics: {
    filters: query(superappReports.filters),
    overview: query(superappReports.overview),
    lastHour: query(superappReports.lastHour),
    retention: query(superappReports.retention),
    spread: query(superappReports.spread),
    rankings: query(superappReports.rankings),
  },

  crashes: {
    list: query(listCrashes),
    get: query(getCrash),
    resolve: mutation(resolveCrash),
    reopen: mutation(reopenCrash),
  },

  rollouts: {
    get: query(getRollout),
    unhealthy: query(listUnhealthyRollouts),
    raise: mutation(raiseRollout),
    pause: mutation(pauseRollout),
    resume: mutation(resumeRollout),
    schedule: mutation(scheduleRollout),
    finish: mutation(finishRollout),
    halt: mutation(haltRollout),
    dismiss: mutation(dismissRollout),
  },
};
