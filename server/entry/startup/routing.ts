import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { isGatewayPath } from '@/server/entry/gateway/create-gateway';

export type Phase = 'starting' | 'ready' | 'draining';

const probes = new Set(['/readyz', '/healthz', '/metrics']);

interface EntryPoints {
  /** Present in every role, since it answers the probes. */
  gateway: RequestListener;
  servesGateway: boolean;
  console: RequestListener | undefined;
  phase(): Phase;
}

/** Until the entry points are up, the process is alive but has nothing to serve. */
export const answerStarting: RequestListener = (request, response) => {
  if (pathOf(request) === '/healthz') {
    sendJson(response, 200, { status: 'starting' });
    return;
  }

  response.setHeader('retry-after', '2');
  sendError(response, 503, 'starting', 'Atrium is starting. Try again in a moment.');
};

export function routeToEntryPoints(entryPoints: EntryPoints): RequestListener {
  return (request, response) => {
    const path = pathOf(request);
    const phase = entryPoints.phase();

    // A client that is told to leave its connection is not cut off while it sends on it.
    if (phase === 'draining') response.setHeader('connection', 'close');

    if (path === '/readyz' && phase === 'starting') return answerStarting(request, response);
    if (path === '/readyz' && phase === 'draining') {
      return sendError(response, 503, 'draining', 'This replica of Atrium is stopping.');
    }
    if (probes.has(path)) return entryPoints.gateway(request, response);

    if (isGatewayPath(request.url ?? '/')) {
      return entryPoints.servesGateway
        ? entryPoints.gateway(request, response)
        : refuse(response, 'gateway');
    }

    return entryPoints.console
      ? entryPoints.console(request, response)
      : refuse(response, 'console');
  };
}

function refuse(response: ServerResponse, role: string): void {
  sendError(
    response,
    404,
    'role_not_served',
    `This replica of Atrium does not run the ${role} role.`,
  );
}

function pathOf({ url = '/' }: IncomingMessage): string {
  const queryStart = url.indexOf('?');

  return queryStart === -1 ? url : url.slice(0, queryStart);
}

function sendError(response: ServerResponse, status: number, code: string, message: string): void {
  sendJson(response, status, { error: { code, message } });
}

function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'content-type': 'application/json', 'cache-control': 'no-store' });
  response.end(JSON.stringify(body));
}
