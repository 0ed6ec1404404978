import type { FastifyInstance } from 'fastify';

/** A container in a WebView has an origin of its own. No cookie is read here, so any may ask. */
export function allowAnyOrigin(app: FastifyInstance): void {
  app.addHook('onRequest', (_request, reply, done) => {
    reply.header('access-control-allow-origin', '*');
    reply.header('access-control-expose-headers', 'etag, content-range, retry-after');
    reply.header('x-content-type-options', 'nosniff');
    done();
  });

  app.options('/*', (_request, reply) =>
    reply
      .header('access-control-allow-methods', 'GET, POST, DELETE')
      .header(
        'access-control-allow-headers',
        'authorization, content-type, if-none-match, if-range, range',
      )
      .header('access-control-max-age', '86400')
      .status(204)
      .send(),
  );
}
