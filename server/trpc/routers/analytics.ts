import { readRankings } from '@/server/analytics/program-health';
import {
  readFilters,
  readInstalled,
  readSpread,
  readTopPages,
} from '@/server/analytics/read-audience';
import { readLastHour } from '@/server/analytics/read-last-hour';
import { readOverview } from '@/server/analytics/read-overview';
import { readRetention } from '@/server/analytics/read-retention';
import { readVersions } from '@/server/analytics/read-versions';
import { programReport, superappReport } from '@/server/analytics/report-scope';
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
    filters: query(programReport(readFilters)),
    overview: query(programReport(readOverview)),
    lastHour: query(programReport(readLastHour)),
    retention: query(programReport(readRetention)),
    spread: query(programReport(readSpread)),
    versions: query(programReport(readVersions)),
    pages: query(programReport(readTopPages)),
    installed: query(programReport(readInstalled)),
  },

  superappAnalytics: {
    filters: query(superappReport(readFilters)),
    overview: query(superappReport(readOverview)),
    lastHour: query(superappReport(readLastHour)),
    retention: query(superappReport(readRetention)),
    spread: query(superappReport(readSpread)),
    rankings: query(superappReport(readRankings)),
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
