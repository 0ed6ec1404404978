import type { FastifyPluginAsync } from 'fastify';
import { ingestEvents, refuseIfCrowding } from '@/server/analytics/usage/ingest-events';
import type { Platform } from '@/server/core/platform';
import { bearerOf, deviceOf, operationRoutes } from './operation-routes';

export function eventRoutes(platform: Platform): FastifyPluginAsync {
  return async (app) => {
    app.addHook<{ Params: { appid: string } }>('onRequest', (request) =>
      refuseIfCrowding(platform, request.params.appid, bearerOf(request) !== undefined),
    );

    const route = operationRoutes(app, platform, deviceOf);
    route('POST', '/programs/:appid/events', ingestEvents);
  };
}
