import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { exportJWK, generateKeyPair } from 'jose';
import Provider from 'oidc-provider';
import selfsigned from 'selfsigned';

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return { port: server.address().port, close: () => server.close().closeAllConnections() };
}

/** A reverse proxy that ends TLS, and like nginx by default does not pass the Host header on. */
export async function startTlsProxy() {
  const { private: key, cert } = await selfsigned.generate([
    { name: 'commonName', value: 'localhost' },
  ]);
  const upstream = { port: 0 };

  const server = createTlsServer({ key, cert }, (incoming, reply) => {
    const { method, url: path } = incoming;
    const headers = {
      ...incoming.headers,
      host: `127.0.0.1:${upstream.port}`,
      'x-forwarded-for': '203.0.113.7',
    };
    const onward = request(
      { host: '127.0.0.1', port: upstream.port, method, path, headers },
      (answer) => answer.pipe(reply.writeHead(answer.statusCode, answer.headers)),
    );

    incoming.pipe(onward.on('error', () => reply.destroy()));
  });
  const { port, close } = await listen(server);

  return { url: `https://localhost:${port}`, upstream, close };
}

/** A real OpenID provider, at which any login NAME is NAME@example.com. */
export async function startIdentityProvider(atriumUrl: string) {
  const server = createServer();
  const { port, close } = await listen(server);
  const issuer = `http://127.0.0.1:${port}`;
  const { privateKey } = await generateKeyPair('RS256', { extractable: true });

  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: 'atrium',
        client_secret: 'sample',
        redirect_uris: [`${atriumUrl}/api/auth/callback/company`],
      },
    ],
    jwks: { keys: [await exportJWK(privateKey)] },
    cookies: { keys: ['sample'] },
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
    findAccount: (_, sub) => ({
      accountId: sub,
      claims: () => ({
        sub,
        email: `${sub}@example.com`,
        email_verified: true,
        name: `Test ${sub}`,
      }),
    }),
  });
  server.on('request', provider.callback());

  const env = {
    ATRIUM_OIDC_ISSUER: issuer,
    ATRIUM_OIDC_CLIENT_ID: 'atrium',
    ATRIUM_OIDC_CLIENT_SECRET: 'sample',
    ATRIUM_OIDC_NAME: 'Test company',
  };
  return { env, close };
}
