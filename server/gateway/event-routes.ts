import type { FastifyPluginAsync } from 'fastify';
import { eventWriterOf } from '@/server/analytics/event-writer';
import { ingestEvents } from '@/server/analytics/ingest-events';
import type { Platform } from '@/server/platform';
import { deviceOf, operationRoutes } from './operation-routes';

export function eventRoutes(platform: Platform): FastifyPluginAsync {
  return async (app) => {
    const writer = eventWriterOf(platform);

    // Before the body is parsed, so that turning a batch away costs next to nothing.
    app.addHook('onRequest', async () => writer.refuseIfBusy());

    const route = operationRoutes(app, platform, deviceOf);
    route('POST', '/programs/:appid/events', ingestEvents);
  };
}
