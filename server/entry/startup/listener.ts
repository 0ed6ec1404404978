import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { errorCode } from '@/server/core/files/system-error';

/** Longer than the 60 s of common proxies, so that they close an idle connection first. */
const KEEP_ALIVE_MS = 72_000;
const DRAIN_MS = 10_000;

export interface Listener {
  server: Server;
  port: number;
  /** Replaces whatever answered requests until now. */
  serve(handler: RequestListener): void;
  /** Refuses new connections, and gives running requests a while to finish. */
  close(): Promise<void>;
}

export async function listen(
  host: string,
  port: number,
  first: RequestListener,
): Promise<Listener> {
  let current = first;
  let closing: Promise<void> | undefined;

  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) =>
    current(request, response),
  );

  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    throw new Error(explainRefusal(cause, host, port), { cause });
  }

  return {
    server,
    port: (server.address() as AddressInfo).port,
    serve(handler) {
      current = handler;
    },
    close() {
      closing ??= drain(server);
      return closing;
    },
  };
}

async function drain(server: Server): Promise<void> {
  // A keep-alive connection turns idle only once its last reply is out.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const closed = once(server.close(), 'close', { signal: AbortSignal.timeout(DRAIN_MS) });

  await closed.catch(() => server.closeAllConnections());
  clearInterval(sweep);
}

function explainRefusal(error: unknown, host: string, port: number): string {
  switch (errorCode(error)) {
    case 'EADDRINUSE':
      return `Port ${port} on ${host} is in use. Stop what uses it, or choose another with --port.`;
    case 'EACCES':
      return `This user may not listen on port ${port}. Choose one above 1023 with --port.`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `${host} is not an address of this machine. Choose another with --host or ATRIUM_HOST.`;
    default:
      return `Cannot listen on ${host}, port ${port}: ${error}`;
  }
}
