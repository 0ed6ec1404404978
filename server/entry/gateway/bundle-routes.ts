import type { FastifyPluginAsync, FastifyReply } from 'fastify';
import parseRange from 'range-parser';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { findBundle } from '@/server/devices/distribution/find-bundle';
import { allowAnyOrigin } from './allow-any-origin';
import { cachedForever, inertContent, isUnchanged } from './conditional';
import { deviceOf, operationRoutes } from './operation-routes';

/** A malformed or multiple range, or one meant for other bytes, is answered with the whole file. */
function requestedRange(reply: FastifyReply, size: number, etag: string) {
  const { range, 'if-range': ifRange = etag } = reply.request.headers;
  if (!range || ifRange !== etag) return undefined;

  // Asking for more final bytes than there are means all of them.
  if (Number(/^bytes=-(\d+)$/.exec(range)?.[1]) > size) return { start: 0, end: size - 1 };

  const ranges = parseRange(size, range, { combine: true });
  if (ranges === -1) {
    reply.header('content-range', `bytes */${size}`);
    throw new Refusal('bad_range.range_beyond_end', { size });
  }
  return ranges !== -2 && ranges.type === 'bytes' && ranges.length === 1 ? ranges[0] : undefined;
}

export function bundleRoutes(platform: Platform): FastifyPluginAsync {
  return async (app) => {
    allowAnyOrigin(app);

    operationRoutes(app, platform, deviceOf)('GET', '/:appid/:hash.zip', findBundle, {
      reply({ hash, size, isPublic, read }, reply) {
        const etag = `"${hash}"`;
        reply.headers({
          ...inertContent,
          etag,
          'accept-ranges': 'bytes',
          'cache-control': isPublic ? cachedForever : 'private, no-store',
        });
        if (isUnchanged(reply.request, etag)) return reply.status(304).send();

        const range = requestedRange(reply, size, etag);
        if (range) {
          reply.status(206).header('content-range', `bytes ${range.start}-${range.end}/${size}`);
        }
        return reply
          .type('application/zip')
          .header('content-length', range ? range.end - range.start + 1 : size)
          .send(read(range));
      },
    });
  };
}
