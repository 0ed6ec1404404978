import type { FastifyPluginAsync } from 'fastify';
import { eraseUserCall } from '@/server/admin/erasure/erase-user';
import { hostCalls } from '@/server/commerce/orders/host-reports';
import type { Platform } from '@/server/core/platform';
import { answerHost } from '@/server/workflow/backend/answer-host';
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
