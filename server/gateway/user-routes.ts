import type { FastifyPluginAsync } from 'fastify';
import { getLaunchTicket } from '@/server/entitlements/launch-ticket';
import { complain, getOwnRating, rateProgram } from '@/server/feedback/give-feedback';
import { purchaseProgram } from '@/server/items/paid-programs';
import { getConsents, recordConsent } from '@/server/login/consents';
import { getContactCode, getContactHint } from '@/server/login/get-contact';
import { getUserProfile } from '@/server/login/get-profile';
import { checkUserSession, logIn } from '@/server/login/log-in';
import { listSubscriptions, recordSubscriptions } from '@/server/messages/subscriptions';
import { noteFailedCall } from '@/server/openserver/call-failures';
import { getOwnOrder } from '@/server/orders/read-own-order';
import type { Platform } from '@/server/platform';
import { Refusal } from '@/server/refusals/refusal';
import { payAsTestUser } from '@/server/simulator/pay-as-test-user';
import { mostProxiedBytes, proxyRequest } from '@/server/simulator/proxy-request';
import { requestStandardPayment } from '@/server/standard-pay/device-payment';
import { requestVirtualPayment } from '@/server/virtual-pay/request-payment';
import { deviceOf, operationRoutes } from './operation-routes';

/** What a container asks for its signed-in user, under `/device/v1/programs/:appid`. */
export function userRoutes(platform: Platform): FastifyPluginAsync {
  return async (app) => {
    app.addHook('onRequest', (_request, reply, done) => {
      reply.header('cache-control', 'no-store');
      done();
    });

    app.addHook('onError', (request, _reply, error, done) => {
      if (error instanceof Refusal) {
        const { appid } = request.params as { appid: string };
        const endpoint = request.routeOptions.url ?? '';
        noteFailedCall(platform, { appid, endpoint, refusal: error });
      }
      done();
    });

    const route = operationRoutes(app, platform, deviceOf);

    route('POST', '/login', logIn);
    route('GET', '/session', checkUserSession);
    route('GET', '/consents', getConsents);
    route('POST', '/consents', recordConsent);
    route('POST', '/profile', getUserProfile);
    route('POST', '/contact-hint', getContactHint);
    route('POST', '/contact-code', getContactCode);
    route('GET', '/subscriptions', listSubscriptions);
    route('POST', '/subscriptions', recordSubscriptions);
    route('GET', '/rating', getOwnRating);
    route('POST', '/rating', rateProgram);
    route('POST', '/complaints', complain);
    route('POST', '/virtual-payments', requestVirtualPayment);
    route('POST', '/payments', requestStandardPayment);
    route('POST', '/purchase', purchaseProgram);
    route('POST', '/launch-ticket', getLaunchTicket);
    route('GET', '/orders/:orderId', getOwnOrder);

    route('POST', '/orders/:orderId/pay', payAsTestUser);
    route('POST', '/proxy', proxyRequest, { bodyLimit: Math.ceil(mostProxiedBytes * 1.4) });
  };
}
