import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { eq } from 'drizzle-orm';
import { encode } from 'next-auth/jwt';
import superjson from 'superjson';
import { attachConsoleServices } from '@/server/entry/trpc/console-services';
import { sessionCookie } from '@/server/tenancy/accounts/session-cookie';
import { openSession } from '@/server/tenancy/accounts/sessions';
import { people } from '@/server/tenancy/accounts/tables';
import { send } from './http';

/** Signs a person in, and returns the cookie that their browser would send. */
export async function signInAs(platform, { personId }) {
  const [person] = await platform.db.select().from(people).where(eq(people.id, personId));
  const { sessionId } = await openSession(platform, person, { address: '::1', userAgent: 'Test' });

  const { name, secret } = sessionCookie(platform);
  const token = await encode({ token: { sub: sessionId }, secret, salt: name });
  return { sessionId, cookie: `${name}=${token}` };
}

/** Serves the console's tRPC handler on loopback without Next, and returns a way to call it. */
export async function serveTrpc(platform) {
  const services = attachConsoleServices(platform);

  const server = createServer(async (request, response) => {
    const { method, headers } = request;
    const body = method === 'POST' ? Readable.toWeb(request) : undefined;
    const url = `http://${headers.host}${request.url}`;

    const reply = await services.handleTrpc(
      new Request(url, { method, headers, body, duplex: 'half' }),
    );
    response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  platform.onClose(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));

  const endpoint = `http://127.0.0.1:${server.address().port}/api/trpc`;

  async function call(path, input, headers = {}) {
    const url = `${endpoint}/${path}`;
    const body = superjson.serialize(input);

    const { status, json } =
      services.router._def.procedures[path]._def.type === 'query'
        ? await send(`${url}?input=${encodeURIComponent(JSON.stringify(body))}`, { headers })
        : await send(url, { body, headers });

    return json.error
      ? { status, error: superjson.deserialize(json.error) }
      : { status, data: superjson.deserialize(json.result.data) };
  }
  return Object.assign(call, { endpoint });
}
