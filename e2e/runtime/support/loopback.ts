import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

/** A server on loopback that notes every connection and request. */
export async function startLoopback(answer = (_request, reply) => reply.end('{}')) {
  const seen = { connections: 0, requests: [] };

  const server = createServer(async (request, reply) => {
    const { method, url, headers } = request;
    const body = (await buffer(request)).toString();

    reply.setHeader('access-control-allow-origin', '*');
    reply.setHeader('access-control-allow-headers', '*');

    if (method === 'OPTIONS') return reply.end();

    seen.requests.push({ method, url, headers, body });
    answer({ method, url, headers, body }, reply);
  });

  server.on('connection', () => seen.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const host = `127.0.0.1:${server.address().port}`;

  return {
    seen,
    server,
    host,
    url: `http://${host}`,
    stop: () => server.close().closeAllConnections(),
  };
}
