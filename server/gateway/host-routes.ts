import type { FastifyPluginAsync } from 'fastify';
import { answerHost } from '@/server/backend/answer-host';
import { eraseUserCall } from '@/server/erasure/erase-user';
import { hostCalls } from '@/server/orders/host-reports';
import type { Platform } from '@/server/platform';
import { keepBodiesRaw, rawBodyOf } from './raw-bodies';

export function hostRoutes(platform: Platform): FastifyPluginAsync {
  return async (app) => {
    keepBodiesRaw(app);

    for (const hostCall of [...hostCalls, eraseUserCall]) {
      app.post(hostCall.path, { config: { hostCall } }, (request) =>
        answerHost(platform, hostCall, {
          id: request.id,
          target: request.url,
          header: (name) => String(request.headers[name] ?? ''),
          body: rawBodyOf(request),
        }),
      );
    }
  };
}
