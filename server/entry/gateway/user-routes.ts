import type { FastifyPluginAsync } from 'fastify';
import { payAsTestUser } from '@/server/admin/simulator/pay-as-test-user';
import { maxProxiedBytes, proxyRequest } from '@/server/admin/simulator/proxy-request';
import { purchaseProgram } from '@/server/commerce/items/paid-programs';
import { getOwnOrder } from '@/server/commerce/orders/read-own-order';
import { requestStandardPayment } from '@/server/commerce/standard-pay/device-payment';
import { requestVirtualPayment } from '@/server/commerce/virtual-pay/request-payment';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { getLaunchTicket } from '@/server/devices/entitlements/launch-ticket';
import { complain, getOwnRating, rateProgram } from '@/server/devices/feedback/give-feedback';
import { getConsents, recordConsent } from '@/server/devices/login/consents';
import { getContactCode, getContactHint } from '@/server/devices/login/get-contact';
import { getUserProfile } from '@/server/devices/login/get-profile';
import { checkUserSession, logIn } from '@/server/devices/login/log-in';
import { listSubscriptions, recordSubscriptions } from '@/server/devices/messages/subscriptions';
import { noteFailedCall } from '@/server/devices/openserver/call-failures';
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
    route('POST', '/proxy', proxyRequest, { bodyLimit: Math.ceil(maxProxiedBytes * 1.4) });
  };
}
