import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { afterAll } from 'vitest';
import { createClickHouseDatabase } from './clickhouse';

export const passOn = (_query, pass) => pass();
export const hangUp = () => undefined;
export const neverAnswer = () => new Promise(() => {});

/**
 * A `CLICKHOUSE_URL` whose every query goes through `intercept(query, pass)`. `pass` asks the real
 * ClickHouse and gives its answer. With no answer, the connection is cut. Call it at the top of a test file.
 */
export async function startClickHouseProxy() {
  const database = createClickHouseDatabase();
  const url = new URL(database.url);
  const { origin } = url;

  async function relay(request, response) {
    const body = await buffer(request);
    const target = new URL(request.url, origin);

    async function pass() {
      const headers = { authorization: request.headers.authorization };
      const answer = await fetch(target, { method: 'POST', headers, body });
      return { status: answer.status, bytes: Buffer.from(await answer.arrayBuffer()) };
    }

    const query = target.searchParams.get('query') ?? body.toString();
    const answer = await proxy.intercept(query.trim(), pass);
    if (answer) response.writeHead(answer.status).end(answer.bytes);
    else response.destroy();
  }

  const server = createServer({ keepAliveTimeout: 30_000 }, (request, response) =>
    relay(request, response).catch(() => response.destroy()),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterAll(async () => {
    server.close();
    server.closeAllConnections();
    await database.drop();
  });

  url.protocol = 'http:';
  url.host = `127.0.0.1:${server.address().port}`;

  const proxy = {
    url: url.href,
    intercept: passOn,
    /** Ends an outage, and the requests that hang in it. */
    mend() {
      proxy.intercept = passOn;
      server.closeAllConnections();
    },
  };
  return proxy;
}
