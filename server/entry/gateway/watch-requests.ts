import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { metricsOf } from '@/server/admin/monitoring/metrics';
import { requestIdHeader, requestIdOf } from '@/server/admin/monitoring/request-id';
import type { Platform } from '@/server/core/platform';

const slowMs = 1000;

/** By nginx's convention: the caller left before the reply was out. */
const abandoned = 499;

interface Watched {
  requestId: string;
  /** One of a fixed few, since it is a label of the metrics. */
  route: string;
  /** Never the whole path or the query, which may hold a token or a secret. */
  path?: string;
  /** So frequent that a quick success is logged only at the level `debug`. */
  isRoutine: boolean;
}

function watcherFor(platform: Platform) {
  const { log, settings } = platform;
  const metrics = settings.metricsToken ? metricsOf(platform) : null;
  const logsAll = log.isLevelEnabled('debug');

  return ({ method = '' }: IncomingMessage, response: ServerResponse, watched: Watched) => {
    const startedAt = performance.now();

    response.on('close', () => {
      const ms = performance.now() - startedAt;
      const status = response.writableEnded ? response.statusCode : abandoned;
      const { requestId, route, path, isRoutine } = watched;
      metrics?.requests.observe({ method, route, status }, ms / 1000);

      const isNotable = !isRoutine || status >= 400 || ms >= slowMs;
      if (!isNotable && !logsAll) return;

      const line = { requestId, method, route, path, status, ms: Math.round(ms) };
      log[isNotable ? 'info' : 'debug'](line, 'Request');
    });
  };
}

/** Gives every reply of the gateway its request's id, a line in the log and a count. */
export function watchGateway(app: FastifyInstance, platform: Platform): void {
  const watch = watcherFor(platform);

  app.addHook('onRequest', (request, reply, done) => {
    const route = request.routeOptions.url ?? 'unknown';
    const isRoutine = !route.startsWith('/api/');

    reply.header(requestIdHeader, request.id);
    watch(request.raw, reply.raw, { requestId: request.id, route, isRoutine });
    done();
  });
}

/** The same for the console, whose code finds the id among the request's headers. */
export function watchConsole(handle: RequestListener, platform: Platform): RequestListener {
  const watch = watcherFor(platform);

  return (request, response) => {
    const requestId = requestIdOf(request);
    request.headers[requestIdHeader] = requestId;
    response.setHeader(requestIdHeader, requestId);

    const path = /^\/(api\/trpc\/[\w.,]{1,200}|[\w-]{0,30})/.exec(request.url ?? '')?.[0];
    const isRoutine = request.method === 'GET';
    watch(request, response, { requestId, route: 'console', path, isRoutine });
    handle(request, response);
  };
}
