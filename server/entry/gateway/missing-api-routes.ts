import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import { clientAddress } from '@/server/core/network/client-address';
import type { Platform } from '@/server/core/platform';
import {
  answerMissingApi,
  endpointOf,
  missingApi,
  wechatFamilies,
} from '@/server/devices/openserver/missing-api';
import { replyToMerchant } from './merchant-routes';
import { keepBodiesRaw, rawBodyOf } from './raw-bodies';

type Handler = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

const pathOf = ({ url }: FastifyRequest) => url.replace(/^\/openserver(?=\/)|\?.*/gs, '');

function answering(handler: Handler): FastifyPluginAsync {
  return async (app) => {
    keepBodiesRaw(app);
    // A body that is too large, such as a picture to check, does not make the API exist.
    app.setErrorHandler((_error, request, reply) => handler(request, reply));
    app.setNotFoundHandler(handler);
  };
}

/** Answers the WeChat APIs that Atrium lacks, each in its own form of error. */
export async function answerMissingApis(app: FastifyInstance, platform: Platform): Promise<void> {
  const withErrcode = answering(async (request, reply) => {
    const { type, body } = await answerMissingApi(platform, {
      path: pathOf(request),
      query: request.query as object,
      body: rawBodyOf(request).toString(),
      address: clientAddress(request.raw, platform.settings),
    });
    return reply
      .status(200)
      .header('cache-control', 'no-store')
      .header('x-content-type-options', 'nosniff')
      .type(type)
      .send(body);
  });

  const inV3Form = answering((request, reply) => {
    const path = pathOf(request);
    const call = {
      method: 'GET' as const,
      path: endpointOf(path),
      run: () => Promise.reject(missingApi(path)),
    };

    return replyToMerchant(platform, call, 'wechat', request, reply);
  });

  for (const family of [...wechatFamilies, 'openserver']) {
    await app.register(withErrcode, { prefix: `/${family}` });
  }
  for (const prefix of ['/v3', '/openserver/v3']) await app.register(inV3Form, { prefix });
}
