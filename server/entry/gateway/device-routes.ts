import type { FastifyPluginAsync } from 'fastify';
import type { Platform } from '@/server/core/platform';
import { checkUpdates } from '@/server/devices/distribution/check-updates';
import { getManifest } from '@/server/devices/distribution/get-manifest';
import { listCatalog } from '@/server/devices/distribution/list-catalog';
import { getPublicKeys } from '@/server/tenancy/keys/bundle-keys';
import { getIcon } from '@/server/tenancy/programs/store-icon';
import { allowAnyOrigin } from './allow-any-origin';
import { cachedForever, inertContent, isUnchanged } from './conditional';
import { eventRoutes } from './event-routes';
import { anonymous, operationRoutes } from './operation-routes';
import { userRoutes } from './user-routes';

export function deviceRoutes(platform: Platform): FastifyPluginAsync {
  return async (app) => {
    allowAnyOrigin(app);
    const route = operationRoutes(app, platform, anonymous);

    route('GET', '/superapps/:superappId/keys', getPublicKeys);
    route('GET', '/superapps/:superappId/catalog', listCatalog);
    route('POST', '/superapps/:superappId/updates', checkUpdates);

    route('GET', '/programs/:appid/manifest', getManifest, {
      reply({ etag, body }, reply) {
        reply.header('etag', etag).header('cache-control', 'private, no-cache');
        if (isUnchanged(reply.request, etag)) return reply.status(304).send();
        return reply.type('application/json; charset=utf-8').send(body);
      },
    });

    await app.register(eventRoutes(platform));
    await app.register(userRoutes(platform), { prefix: '/programs/:appid' });

    route('GET', '/icons/:name', getIcon, {
      reply: ({ contentType, size, content }, reply) =>
        reply
          .type(contentType)
          .headers({ ...inertContent, 'content-length': size, 'cache-control': cachedForever })
          .send(content),
    });
  };
}
