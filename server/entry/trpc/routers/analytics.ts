import {
  getCrash,
  listCrashes,
  reopenCrash,
  resolveCrash,
} from '@/server/analytics/crashes/manage-crashes';
import { getCustomEvent, listCustomEvents } from '@/server/analytics/explore/custom-events';
import { runFunnel } from '@/server/analytics/explore/funnel';
import { listRequests } from '@/server/analytics/explore/requests';
import {
  createFunnel,
  deleteFunnel,
  listFunnels,
  updateFunnel,
} from '@/server/analytics/explore/saved-funnels';
import { getOccurrence, listOccurrences } from '@/server/analytics/traces/occurrences';
import { searchLogs } from '@/server/analytics/traces/search-logs';
import { findLaunches, getLaunch } from '@/server/analytics/traces/timeline';
import { programReports, superappReports } from '@/server/analytics/usage/reports';
import { mutation, query } from '../procedures';

export const analyticsRouters = {
  programAnalytics: {
    filters: query(programReports.filters),
    overview: query(programReports.overview),
    lastHour: query(programReports.lastHour),
    retention: query(programReports.retention),
    spread: query(programReports.spread),
    reach: query(programReports.reach),
    sources: query(programReports.sources),
    sessions: query(programReports.sessions),
    versions: query(programReports.versions),
    pages: query(programReports.pages),
    installed: query(programReports.installed),
    events: query(listCustomEvents),
    event: query(getCustomEvent),
    requests: query(listRequests),
  },

  funnels: {
    run: query(runFunnel),
    list: query(listFunnels),
    create: mutation(createFunnel),
    update: mutation(updateFunnel),
    delete: mutation(deleteFunnel),
  },

  traces: {
    logs: query(searchLogs),
    findLaunches: query(findLaunches),
    launch: query(getLaunch),
    occurrences: query(listOccurrences),
    occurrence: query(getOccurrence),
  },

  superappAnalytics: {
    filters: query(superappReports.filters),
    overview: query(superappReports.overview),
    lastHour: query(superappReports.lastHour),
    retention: query(superappReports.retention),
    spread: query(superappReports.spread),
    reach: query(superappReports.reach),
    sources: query(superappReports.sources),
    sessions: query(superappReports.sessions),
    rankings: query(superappReports.rankings),
  },

  crashes: {
    list: query(listCrashes),
    get: query(getCrash),
    resolve: mutation(resolveCrash),
    reopen: mutation(reopenCrash),
  },
};
