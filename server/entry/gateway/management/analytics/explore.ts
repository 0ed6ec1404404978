import { getCustomEvent, listCustomEvents } from '@/server/analytics/explore/custom-events';
import { runFunnel } from '@/server/analytics/explore/funnel';
import { listRequests } from '@/server/analytics/explore/requests';
import {
  createFunnel,
  deleteFunnel,
  listFunnels,
  updateFunnel,
} from '@/server/analytics/explore/saved-funnels';
import { empty, identified } from '../common-replies';
import { route } from '../route';
import * as replies from './explore-replies';

export const explore = {
  listCustomEvents: route(
    'GET',
    '/programs/:appid/analytics/events',
    listCustomEvents,
    replies.customEvents,
  ),
  // The name is in the query, since it may be any text.
  getCustomEvent: route(
    'GET',
    '/programs/:appid/analytics/event',
    getCustomEvent,
    replies.customEvent,
  ),
  runFunnel: route('POST', '/programs/:appid/analytics/funnel', runFunnel, replies.funnel),
  listFunnels: route('GET', '/programs/:appid/funnels', listFunnels, replies.savedFunnels),
  createFunnel: route('POST', '/programs/:appid/funnels', createFunnel, identified, {
    status: 201,
  }),
  updateFunnel: route('PATCH', '/funnels/:funnelId', updateFunnel, empty),
  deleteFunnel: route('DELETE', '/funnels/:funnelId', deleteFunnel, empty),
  getProgramRequests: route(
    'GET',
    '/programs/:appid/analytics/requests',
    listRequests,
    replies.requests,
  ),
};
