import { once } from 'node:events';
import { connect } from 'node:net';

export interface Load {
  url: string;
  connections: number;
  seconds: number;
  /** The path of each GET, or undefined when there are no more. */
  nextPath(): string | undefined;
  /** Text that every reply must hold. */
  expected: string;
}

/**
 * Keeps one request in flight on each connection. It writes and reads raw HTTP, because a full
 * client would take most of the processor, and hide the difference between two servers.
 */
export async function sendLoad({ url, connections, seconds, nextPath, expected }: Load) {
  const { hostname, port } = new URL(url);
  const waits: number[] = [];
  const startedAt = performance.now();

  async function keepAsking() {
    const socket = connect(Number(port), hostname).setNoDelay();
    let received: Buffer = Buffer.alloc(0);
    let sentAt = 0;

    function ask() {
      sentAt = performance.now();
      const path = sentAt - startedAt < seconds * 1000 ? nextPath() : undefined;

      if (path) socket.write(`GET ${path} HTTP/1.1\r\nhost: ${hostname}\r\n\r\n`);
      else socket.end();
    }

    socket.on('connect', ask).on('data', (chunk: Buffer) => {
      received = received.length > 0 ? Buffer.concat([received, chunk]) : chunk;

      const headLength = received.indexOf('\r\n\r\n');
      const [, length] =
        /content-length: (\d+)/i.exec(received.toString('latin1', 0, headLength)) ?? [];
      if (headLength < 0 || received.length < headLength + 4 + Number(length)) return;

      if (!received.includes(expected, headLength)) {
        socket.destroy(new Error(`An unexpected reply: ${received}`));
        return;
      }
      waits.push(performance.now() - sentAt);
      received = Buffer.alloc(0);
      ask();
    });

    socket.setTimeout(60_000, () => socket.destroy(new Error('A reply did not come.')));
    await once(socket, 'close');
  }

  await Promise.all(Array.from({ length: connections }, keepAsking));

  return { perSecond: (waits.length * 1000) / (performance.now() - startedAt), waits };
}
