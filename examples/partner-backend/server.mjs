import { randomUUID } from 'node:crypto';
import { serve } from '../http.mjs';
import { openServer } from './openserver.mjs';
import { pushRoutes } from './push.mjs';
import { itemShop } from './shop.mjs';

/**
 * A mini program's own backend. It keeps everything in memory.
 * `config` is `{openServerUrl, appid, secret, pushToken, pushAesKey, appKey?, sandboxAppKey?, items?, port?}`.
 */
export async function startPartnerBackend(config) {
  const atrium = openServer(config);
  const sessions = new Map();
  const customers = new Map();
  const events = [];
  const shop = itemShop(config);

  /** A route for a signed-in customer. */
  function forCustomer(handle) {
    return ({ headers, query, body }) => {
      const customer = customers.get(sessions.get(headers.authorization));
      return customer
        ? handle(customer, body ? JSON.parse(body) : query)
        : { status: 401, error: 'Log in first' };
    };
  }

  function receive(event) {
    shop.receive(event);
    events.push(event);

    const withdrewPhone = event.Event === 'user_authorization_revoke' && event.RevokeInfo === '8';
    if (withdrewPhone) delete customers.get(event.OpenID)?.phoneNumber;
    if (event.Event === 'user_authorization_cancellation') customers.delete(event.OpenID);
  }

  const routes = {
    ...pushRoutes(config, receive),

    // The session key stays here. The program gets only a session of our own.
    async 'POST /login'({ body }) {
      const { openid, session_key: sessionKey } = await atrium.codeToSession(JSON.parse(body).code);
      customers.set(openid, { ...customers.get(openid), openid, sessionKey });

      const session = randomUUID();
      sessions.set(`Bearer ${session}`, openid);
      return { session };
    },

    'GET /me': forCustomer(({ phoneNumber = null }) => ({ phoneNumber })),

    'POST /orders': forCustomer(shop.signOrder),

    'GET /items': forCustomer(shop.describe),

    'POST /phone-number': forCustomer(async (customer, { code }) => {
      const reply = await atrium.post('/wxa/business/getuserphonenumber', {
        code,
        openid: customer.openid,
      });
      customer.phoneNumber = reply.phone_info.phoneNumber;
      return { phoneNumber: customer.phoneNumber };
    }),

    'POST /remind-me': forCustomer(async ({ openid }, { templateId }) => {
      const message = {
        touser: openid,
        template_id: templateId,
        data: { thing1: { value: 'Sample order' } },
      };
      return { msgid: (await atrium.post('/cgi-bin/message/subscribe/send', message)).msgid };
    }),
  };

  return { ...(await serve(routes, { port: config.port, cors: true })), events };
}
