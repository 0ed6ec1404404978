import {
  getCrash,
  listCrashes,
  reopenCrash,
  resolveCrash,
} from '@/server/analytics/crashes/manage-crashes';
import { exportProgramDays, exportSuperappDays } from '@/server/analytics/usage/export-days';
import { getSummary } from '@/server/analytics/usage/read-summary';
import { programReports, superappReports } from '@/server/analytics/usage/reports';
import { route } from '../route';

export const analytics = {
  getSummary: route('GET', '/programs/:appid/analytics/summary', getSummary),
  getProgramOverview: route('GET', '/programs/:appid/analytics/overview', programReports.overview),
  getProgramLastHour: route('GET', '/programs/:appid/analytics/last-hour', programReports.lastHour),
  getProgramRetention: route(
    'GET',
    '/programs/:appid/analytics/retention',
    programReports.retention,
  ),
  getProgramSpread: route('GET', '/programs/:appid/analytics/spread', programReports.spread),
  getProgramVersions: route('GET', '/programs/:appid/analytics/versions', programReports.versions),
  getProgramPages: route('GET', '/programs/:appid/analytics/pages', programReports.pages),
  getProgramInstalled: route(
    'GET',
    '/programs/:appid/analytics/installed',
    programReports.installed,
  ),
  getProgramFilters: route('GET', '/programs/:appid/analytics/filters', programReports.filters),
  getSuperappOverview: route(
    'GET',
    '/superapps/:superappId/analytics/overview',
    superappReports.overview,
  ),
  getSuperappLastHour: route(
    'GET',
    '/superapps/:superappId/analytics/last-hour',
    superappReports.lastHour,
  ),
  getSuperappRetention: route(
    'GET',
    '/superapps/:superappId/analytics/retention',
    superappReports.retention,
  ),
  getSuperappSpread: route(
    'GET',
    '/superapps/:superappId/analytics/spread',
    superappReports.spread,
  ),
  getSuperappRankings: route(
    'GET',
    '/superapps/:superappId/analytics/rankings',
    superappReports.rankings,
  ),
  getSuperappFilters: route(
    'GET',
    '/superapps/:superappId/analytics/filters',
    superappReports.filters,
  ),
  exportProgramDays: route('GET', '/programs/:appid/analytics.csv', exportProgramDays, {
    csv: 'analytics',
  }),
  exportSuperappDays: route('GET', '/superapps/:superappId/analytics.csv', exportSuperappDays, {
    csv: 'analytics',
  }),
  listCrashes: route('GET', '/programs/:appid/crashes', listCrashes),
  getCrash: route('GET', '/crashes/:crashId', getCrash),
  resolveCrash: route('POST', '/crashes/:crashId/resolve', resolveCrash),
  reopenCrash: route('POST', '/crashes/:crashId/reopen', reopenCrash),
};
