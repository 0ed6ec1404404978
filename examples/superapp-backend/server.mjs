import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { serve } from '../http.mjs';
import {
  Declined,
  decryptIdentity,
  encryptContact,
  fromAtrium,
  mintUserToken,
} from './atrium-protocol.mjs';
import { paymentChannel } from './payment-channel.mjs';
import { sampleUsers } from './sample-users.mjs';

const masked = (text) => `${text.slice(0, 3)}****${text.slice(-4)}`;

/**
 * A superapp's backend, as far as Atrium needs one. It keeps everything in memory.
 * `config` is `{atriumUrl, superappId, signingKey, dataKey, userTokenSecret, port?}`, and `folder`, which holds
 * the app's page.
 */
export async function startSuperappBackend(config) {
  const temporaryCodes = new Map();
  const messages = new Map();
  const channel = paymentChannel(config);

  const appFile = async (name, type) => ({ type, file: await readFile(join(config.folder, name)) });

  function revealContact(type, { userId, temporaryCode }) {
    const wasIssued = temporaryCodes.get(temporaryCode) === `${type} ${userId}`;
    temporaryCodes.delete(temporaryCode);

    if (!wasIssued) throw new Declined('40001', 'Unknown temporary code');
    return encryptContact(config.dataKey, sampleUsers.get(userId)[type]);
  }

  const calls = {
    ...channel.calls,

    '/user/checkUser'({ userId, encryptedData }) {
      // A real backend may refuse a user for one program, or note the openid for its support desk.
      if (encryptedData) decryptIdentity(config.dataKey, encryptedData);
      return sampleUsers.has(userId);
    },

    '/user/getUserInfoTemporaryCode'({ userId, type }) {
      const value = sampleUsers.get(userId)?.[type];
      if (!value) return null;

      const code = randomUUID();
      temporaryCodes.set(code, `${type} ${userId}`);
      setTimeout(() => temporaryCodes.delete(code), 60_000).unref();
      return { data: masked(value), code };
    },

    '/user/getUserPhoneNumber': (call) => revealContact('phone', call),
    '/user/getUserEmail': (call) => revealContact('email', call),
    '/user/getUserNick': ({ userId }) => sampleUsers.get(userId)?.nick ?? '',
    '/user/getUserAvatar': () => '',

    '/message/send'(message) {
      // Keyed by its id, because Atrium may send one message more than once.
      messages.set(message.messageId, message);
      return true;
    },
  };

  const routes = Object.entries(calls).map(([path, handle]) => [
    `POST ${path}`,
    fromAtrium(config, handle),
  ]);

  const server = await serve(
    {
      ...Object.fromEntries(routes),

      'GET /': () => appFile('app.html', 'text/html'),
      'GET /signature-pad.js': () => appFile('signature-pad.js', 'text/javascript'),
      'GET /app.js': () => appFile('app.js', 'text/javascript'),

      async 'GET /app/settings'() {
        const { atriumUrl: server, superappId } = config;
        const { keys } = await (
          await fetch(`${server}/device/v1/superapps/${superappId}/keys`)
        ).json();
        return {
          server,
          superappId,
          keys,
          users: [...sampleUsers].map(([id, { nick }]) => ({ id, nick })),
        };
      },

      'POST /app/pay': ({ body }) => channel.pay(JSON.parse(body).prepayId),

      // Stands in for the superapp's own sign-in. A real one mints a token only for the user of the session.
      'POST /app/user-token'({ body }) {
        const { userId } = JSON.parse(body);
        if (!sampleUsers.has(userId)) return { status: 404, error: 'No such sample user' };
        return { userToken: mintUserToken(config, userId) };
      },
    },
    config,
  );
  return { ...server, messages, channel };
}
