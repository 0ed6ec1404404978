import { join } from 'node:path';
import type { FastifyPluginAsync } from 'fastify';
import { encodingFor, readPacked } from '@/server/core/network/packed-file';
import { sha256 } from '@/server/core/vault/secrets';
import { packageRoot } from '@/server/package-root';
import { allowAnyOrigin } from './allow-any-origin';
import { isUnchanged } from './conditional';

async function readBuilt(name: string) {
  const file = await readPacked(join(packageRoot, 'dist', 'runtime', name));
  return { file, etag: `W/"${sha256(file.plain).slice(0, 32)}"` };
}

/** It becomes whatever its embedder sends. Its policy keeps that from ever having our origin. */
const framePage = `<!doctype html><meta charset="utf-8"><script>
addEventListener('message', ({ source, data }) => {
  if (source !== parent) return;
  document.open();
  document.write(data);
  document.close();
});
</script>`;

const script = { 'content-type': 'text/javascript; charset=utf-8' };

/** The shell has no content security policy, since programs' frames would inherit it. */
const builtFiles = {
  'container.js': script,
  'frame.js': script,
  'shell.html': { 'content-type': 'text/html; charset=utf-8', 'x-frame-options': 'DENY' },
};

/** The scripts that run programs in a browser. */
export const runtimeRoutes: FastifyPluginAsync = async (app) => {
  allowAnyOrigin(app);

  app.get('/frame.html', (_request, reply) =>
    reply
      .header(
        'content-security-policy',
        "sandbox allow-scripts allow-forms; frame-ancestors 'self'",
      )
      .header('cache-control', 'public, max-age=3600')
      .type('text/html; charset=utf-8')
      .send(framePage),
  );

  for (const [name, ownHeaders] of Object.entries(builtFiles)) {
    let reading: ReturnType<typeof readBuilt> | undefined;

    app.get(`/${name}`, async (request, reply) => {
      reading ??= readBuilt(name);
      const { file, etag } = await reading;

      const { body, headers } = encodingFor(request, file);

      reply.headers({ etag, vary: headers.vary, 'cache-control': 'public, no-cache' });
      if (isUnchanged(request, etag)) return reply.status(304).send();

      return reply.headers({ ...headers, ...ownHeaders }).send(body);
    });
  }
};
