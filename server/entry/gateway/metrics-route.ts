import type { FastifyInstance } from 'fastify';
import { renderMetrics } from '@/server/admin/monitoring/metrics';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { isSameSecret } from '@/server/core/vault/secrets';
import { bearerOf } from './operation-routes';

/** There is no such route until a token has been chosen for it. */
export function addMetricsRoute(app: FastifyInstance, platform: Platform): void {
  const { metricsToken } = platform.settings;
  if (!metricsToken) return;

  app.get('/metrics', async (request, reply) => {
    if (!isSameSecret(bearerOf(request) ?? '', metricsToken)) {
      throw new Refusal('unauthenticated.metrics_token_required');
    }

    const { type, text } = await renderMetrics(platform);
    return reply.type(type).header('cache-control', 'no-store').send(text);
  });
}
