import { createHash } from 'node:crypto';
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

/** Each socket gets its first short frame back, without the mask. */
export function echoSockets(server) {
  server.on('upgrade', ({ headers }, socket) => {
    const accept = createHash('sha1')
      .update(`${headers['sec-websocket-key']}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`)
      .digest('base64');

    // A page that is closed may reset the connection.
    socket.on('error', () => {});
    socket.write(
      `HTTP/1.1 101 OK\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
    );

    let frame = Buffer.alloc(0);

    socket.on('data', function echo(part) {
      // Dart writes a frame's head and its content apart.
      frame = Buffer.concat([frame, part]);
      if (frame.length < 6 + (frame[1] & 127)) return;

      const text = frame.subarray(6).map((byte, index) => byte ^ frame[2 + (index % 4)]);

      socket.off('data', echo).end(Buffer.from([frame[0], text.length, ...text]));
    });
  });
}
