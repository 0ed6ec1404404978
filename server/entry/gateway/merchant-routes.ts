import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import { answerMerchant, type MerchantCall } from '@/server/commerce/standard-pay/answer-merchant';
import { merchantCalls } from '@/server/commerce/standard-pay/merchant-calls';
import type { Dialect } from '@/server/commerce/standard-pay/v3-shapes';
import { clientAddress } from '@/server/core/network/client-address';
import type { Platform } from '@/server/core/platform';
import { keepBodiesRaw, rawBodyOf } from './raw-bodies';

export async function replyToMerchant(
  platform: Platform,
  merchantCall: MerchantCall,
  dialect: Dialect,
  request: FastifyRequest,
  reply: FastifyReply,
) {
  const { status, headers, body } = await answerMerchant(platform, merchantCall, {
    id: request.id,
    dialect,
    method: request.method,
    target: request.url,
    authorization: request.headers.authorization ?? '',
    address: clientAddress(request.raw, platform.settings),
    query: request.query as object,
    pathParams: request.params as object,
    body: rawBodyOf(request),
  });

  reply.status(status).headers({ ...headers, 'cache-control': 'no-store' });
  return body ? reply.type('application/json').send(body) : reply.send();
}

export function merchantRoutes(platform: Platform, dialect: Dialect): FastifyPluginAsync {
  return async (app) => {
    keepBodiesRaw(app);

    for (const merchantCall of merchantCalls) {
      app.route({
        method: merchantCall.method,
        url: merchantCall.path,
        exposeHeadRoute: false,
        config: { merchantCall },
        handler: (request, reply) =>
          replyToMerchant(platform, merchantCall, dialect, request, reply),
      });
    }
  };
}
