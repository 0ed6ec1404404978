import { getOccurrence, listOccurrences } from '@/server/analytics/traces/occurrences';
import { searchLogs } from '@/server/analytics/traces/search-logs';
import { findLaunches, getLaunch } from '@/server/analytics/traces/timeline';
import { route } from '../route';
import * as replies from './traces-replies';

export const traces = {
  searchLogs: route('GET', '/programs/:appid/logs', searchLogs, replies.logPage),
  findLaunches: route('GET', '/programs/:appid/launches', findLaunches, replies.launches),
  getLaunch: route('GET', '/programs/:appid/launches/:launchId', getLaunch, replies.launch),
  listOccurrences: route(
    'GET',
    '/crashes/:crashId/occurrences',
    listOccurrences,
    replies.occurrencePage,
  ),
  getOccurrence: route(
    'GET',
    '/crashes/:crashId/occurrences/:occurrenceId',
    getOccurrence,
    replies.occurrence,
  ),
};
