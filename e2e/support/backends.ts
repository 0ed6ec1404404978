import { createServer } from 'node:https';
import { startPartnerBackend } from '@/examples/partner-backend/server.mjs';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { startSuperappBackend } from '@/examples/superapp-backend/server.mjs';
import { certifiedHost, testCertificate } from '@/server/testing/certificate';
import { test as base } from './cast';
import { sharedAtrium } from './server';

/** The JSON reply of the shared server. With a body, the call is a POST. */
export async function call(path: string, body?: object, token?: string) {
  const reply = await fetch(sharedAtrium().url + path, {
    method: body ? 'POST' : 'GET',
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: body && JSON.stringify(body),
  });
  return reply.json();
}

/** What a container asks for a signed-in sample user. */
export function asDevice(config, appid: string, path: string, body = {}) {
  return call(`/device/v1/programs/${appid}${path}`, body, mintUserToken(config, 'sample-user-1'));
}

export function stableToken(appid: string, secret: string) {
  return call('/cgi-bin/stable_token', { grant_type: 'client_credential', appid, secret });
}

function createBackends(cast, closers: (() => unknown)[]) {
  function track(server) {
    closers.push(server.close);
    return server;
  }

  async function allow(host: string) {
    const { api } = await cast.platformAdmin();
    const { id: hostId } = await api.allowedHosts.allow.mutate({ host, use: 'any' });
    closers.push(() => api.allowedHosts.disallow.mutate({ hostId }));
  }

  const superapp = async (config) => track(await startSuperappBackend(config));

  /** Generates the superapp's keys, and connects it to the example backend. */
  async function connect({ id: superappId, admin: { api } }) {
    const generate = async (purpose) =>
      (await api.superappKeys.rotate.mutate({ superappId, purpose })).secret;

    const config = {
      atriumUrl: sharedAtrium().url,
      superappId,
      signingKey: await generate('backend_signing'),
      dataKey: await generate('backend_data'),
      userTokenSecret: await generate('user_token'),
    };
    const backend = await superapp(config);
    await allow(backend.url);
    await api.backend.update.mutate({ superappId, url: backend.url });

    return { config, backend };
  }

  /** The example partner backend. Changing `config` changes its secrets. */
  async function partner(config) {
    const server = track(await startPartnerBackend(config));
    await allow(server.url);
    return server;
  }

  /** An https site that the shared server trusts. It serves what is put into `files`, by path. */
  async function site() {
    const files = new Map();
    const server = createServer(testCertificate(), ({ url }, response) => {
      response.writeHead(files.has(url) ? 200 : 404).end(files.get(url));
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    closers.push(() => server.close().closeAllConnections());

    const host = `${certifiedHost}:${server.address().port}`;
    await allow(host);
    return { host, files };
  }

  return { superapp, connect, partner, site };
}

/** Adds `backends`: other systems' servers on loopback, which stop when the test ends. */
export const test = base.extend<{ backends: ReturnType<typeof createBackends> }>({
  async backends({ cast }, use) {
    const closers = [];

    await use(createBackends(cast, closers));
    await Promise.all(closers.map((close) => close()));
  },
});
