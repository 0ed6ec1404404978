import {
  getCrash,
  listCrashes,
  reopenCrash,
  resolveCrash,
} from '@/server/analytics/crashes/manage-crashes';
import { programReports, superappReports } from '@/server/analytics/usage/reports';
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
};
