import {
  getCrash,
  listCrashes,
  reopenCrash,
  resolveCrash,
} from '@/server/analytics/crashes/manage-crashes';
import { exportProgramDays, exportSuperappDays } from '@/server/analytics/usage/export-days';
import { getSummary } from '@/server/analytics/usage/read-summary';
import { programReports, superappReports } from '@/server/analytics/usage/reports';
import { empty } from '../common-replies';
import { fileRoute, route } from '../route';
import * as replies from './analytics-replies';
import { crash, crashPage } from './crashes-replies';
import { explore } from './explore';
import { traces } from './traces';

export const analytics = {
  getSummary: route('GET', '/programs/:appid/analytics/summary', getSummary, replies.summary),
  getProgramOverview: route(
    'GET',
    '/programs/:appid/analytics/overview',
    programReports.overview,
    replies.overview,
  ),
  getProgramLastHour: route(
    'GET',
    '/programs/:appid/analytics/last-hour',
    programReports.lastHour,
    replies.lastHour,
  ),
  getProgramRetention: route(
    'GET',
    '/programs/:appid/analytics/retention',
    programReports.retention,
    replies.retention,
  ),
  getProgramSpread: route(
    'GET',
    '/programs/:appid/analytics/spread',
    programReports.spread,
    replies.spread,
  ),
  getProgramReach: route(
    'GET',
    '/programs/:appid/analytics/reach',
    programReports.reach,
    replies.reach,
  ),
  getProgramSources: route(
    'GET',
    '/programs/:appid/analytics/sources',
    programReports.sources,
    replies.sources,
  ),
  getProgramSessions: route(
    'GET',
    '/programs/:appid/analytics/sessions',
    programReports.sessions,
    replies.sessions,
  ),
  getProgramVersions: route(
    'GET',
    '/programs/:appid/analytics/versions',
    programReports.versions,
    replies.versions,
  ),
  getProgramPages: route(
    'GET',
    '/programs/:appid/analytics/pages',
    programReports.pages,
    replies.pages,
  ),
  getProgramInstalled: route(
    'GET',
    '/programs/:appid/analytics/installed',
    programReports.installed,
    replies.installed,
  ),
  getProgramFilters: route(
    'GET',
    '/programs/:appid/analytics/filters',
    programReports.filters,
    replies.filters,
  ),
  getSuperappOverview: route(
    'GET',
    '/superapps/:superappId/analytics/overview',
    superappReports.overview,
    replies.overview,
  ),
  getSuperappLastHour: route(
    'GET',
    '/superapps/:superappId/analytics/last-hour',
    superappReports.lastHour,
    replies.lastHour,
  ),
  getSuperappRetention: route(
    'GET',
    '/superapps/:superappId/analytics/retention',
    superappReports.retention,
    replies.retention,
  ),
  getSuperappSpread: route(
    'GET',
    '/superapps/:superappId/analytics/spread',
    superappReports.spread,
    replies.spread,
  ),
  getSuperappReach: route(
    'GET',
    '/superapps/:superappId/analytics/reach',
    superappReports.reach,
    replies.reach,
  ),
  getSuperappSources: route(
    'GET',
    '/superapps/:superappId/analytics/sources',
    superappReports.sources,
    replies.sources,
  ),
  getSuperappSessions: route(
    'GET',
    '/superapps/:superappId/analytics/sessions',
    superappReports.sessions,
    replies.sessions,
  ),
  getSuperappRankings: route(
    'GET',
    '/superapps/:superappId/analytics/rankings',
    superappReports.rankings,
    replies.rankings,
  ),
  getSuperappFilters: route(
    'GET',
    '/superapps/:superappId/analytics/filters',
    superappReports.filters,
    replies.filters,
  ),
  exportProgramDays: fileRoute('/programs/:appid/analytics.csv', exportProgramDays, {
    csv: 'analytics',
  }),
  exportSuperappDays: fileRoute('/superapps/:superappId/analytics.csv', exportSuperappDays, {
    csv: 'analytics',
  }),
  listCrashes: route('GET', '/programs/:appid/crashes', listCrashes, crashPage),
  getCrash: route('GET', '/crashes/:crashId', getCrash, crash),
  resolveCrash: route('POST', '/crashes/:crashId/resolve', resolveCrash, empty),
  reopenCrash: route('POST', '/crashes/:crashId/reopen', reopenCrash, empty),
  ...explore,
  ...traces,
};
