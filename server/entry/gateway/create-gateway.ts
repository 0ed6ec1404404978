import Fastify, { type FastifyInstance, type FastifyServerOptions } from 'fastify';
import { isDatabaseUp } from '@/server/admin/monitoring/is-database-up';
import { requestIdOf } from '@/server/admin/monitoring/request-id';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { wechatFamilies } from '@/server/devices/openserver/missing-api';
import { bundleRoutes } from './bundle-routes';
import { deviceRoutes } from './device-routes';
import { hostRoutes } from './host-routes';
import { parseBodiesAsJson } from './json-bodies';
import { managementRoutes } from './management-routes';
import { merchantRoutes } from './merchant-routes';
import { addMetricsRoute } from './metrics-route';
import { answerMissingApis } from './missing-api-routes';
import { openServerRoutes } from './openserver-routes';
import { paceRefusals } from './pace-refusals';
import { replyWithError } from './reply-with-error';
import { recordRoutes } from './route-table';
import { runtimeRoutes } from './runtime-routes';
import { watchGateway } from './watch-requests';

const gatewayPath = new RegExp(
  `^/(device|bundles|runtime|openserver|${wechatFamilies.join('|')}|v3|host|api/v1|healthz|readyz|metrics)(/|\\?|$)`,
);

export function isGatewayPath(url: string): boolean {
  return gatewayPath.test(url);
}

export async function createGateway(
  platform: Platform,
  options: FastifyServerOptions = {},
): Promise<FastifyInstance> {
  // Fastify's request log stays off: query strings carry secrets.
  const app = Fastify({
    ...options,
    genReqId: requestIdOf,
    frameworkErrors: (error, _request, reply) => replyWithError(platform, error, reply),
  });
  recordRoutes(app);
  watchGateway(app, platform);

  app.setErrorHandler((error, _request, reply) => replyWithError(platform, error, reply));
  app.setNotFoundHandler((request) => {
    const [path = ''] = request.url.split('?');
    throw new Refusal('missing.no_such_route', { method: request.method, path });
  });

  parseBodiesAsJson(app, platform);
  paceRefusals(app, platform);

  app.get('/healthz', async () => ({ ok: true }));
  app.get<{ Querystring: { database?: string } }>('/readyz', async ({ query }) => {
    // Manifests and bundles are served without it, if the load balancer lets devices through.
    const mayServe = query.database === 'optional' || (await isDatabaseUp(platform));
    if (!mayServe) throw new Refusal('unavailable.database_down');
    return { ok: true };
  });
  addMetricsRoute(app, platform);

  await app.register(managementRoutes(platform), { prefix: '/api/v1' });
  await app.register(deviceRoutes(platform), { prefix: '/device/v1' });
  await app.register(bundleRoutes(platform), { prefix: '/bundles' });
  await app.register(openServerRoutes(platform, 'wechat'));
  await app.register(openServerRoutes(platform, 'sas'), { prefix: '/openserver' });
  await app.register(merchantRoutes(platform, 'wechat'));
  await app.register(merchantRoutes(platform, 'sas'), { prefix: '/openserver' });
  await answerMissingApis(app, platform);
  await app.register(hostRoutes(platform), { prefix: '/host/v1' });
  await app.register(runtimeRoutes, { prefix: '/runtime' });
  return app;
}
