import type { FastifyPluginAsync } from 'fastify';
import { Refusal } from '@/server/core/errors/refusal';
import { clientAddress } from '@/server/core/network/client-address';
import type { Platform } from '@/server/core/platform';
import { answerCall } from '@/server/devices/openserver/answer-call';
import { wireErrorOf } from '@/server/devices/openserver/errcodes';
import { OpenImage } from '@/server/devices/openserver/open-call';
import { openCalls } from '@/server/entry/registries/open-calls';
import { keepBodiesRaw, rawBodyOf } from './raw-bodies';

export function openServerRoutes(
  platform: Platform,
  dialect: 'wechat' | 'sas',
): FastifyPluginAsync {
  return async (app) => {
    keepBodiesRaw(app);

    // `answerCall` throws nothing, so this sees only a body that could not be received.
    app.setErrorHandler((_error, _request, reply) => {
      reply.status(200).send(wireErrorOf(new Refusal('openserver.unparsable_body')));
    });

    for (const openCall of openCalls) {
      app.route({
        // Not HEAD: a link checker must not spend a code.
        method: ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'],
        exposeHeadRoute: false,
        url: openCall.path,
        config: { openCall },

        async handler(request, reply) {
          const answer = await answerCall(platform, openCall, {
            id: request.id,
            dialect,
            method: request.method,
            query: request.query as Record<string, unknown>,
            body: rawBodyOf(request),
            address: clientAddress(request.raw, platform.settings),
          });

          reply.header('cache-control', 'no-store').header('x-content-type-options', 'nosniff');
          return answer instanceof OpenImage
            ? reply.type(answer.contentType).send(answer.bytes)
            : answer;
        },
      });
    }
  };
}
