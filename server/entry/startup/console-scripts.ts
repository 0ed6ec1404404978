import { readdir } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { encodingFor, type PackedFile, readPacked } from '@/server/core/network/packed-file';
import { packageRoot } from '@/server/package-root';

const types = new Map([
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
]);

/**
 * Sends the built scripts and style sheets from memory, and says whether the request was for one.
 * Next would read and compress each anew for every browser, while a move between pages waits.
 */
export async function consoleScripts() {
  const folder = join(packageRoot, '.next', 'static', 'chunks');
  const names = new Map(
    (await readdir(folder)).map((name) => [`/_next/static/chunks/${name}`, name]),
  );
  const kept = new Map<string, PackedFile>();

  return async (request: IncomingMessage, response: ServerResponse): Promise<boolean> => {
    const name = request.method === 'GET' && names.get(request.url ?? '');
    const type = name && types.get(extname(name));
    if (!type) return false;

    const file = kept.get(name) ?? (await readPacked(join(folder, name)));
    kept.set(name, file);

    const { body, headers } = encodingFor(request, file);
    response.writeHead(200, {
      ...headers,
      'content-type': type,
      'content-length': body.length,
      'cache-control': 'public, max-age=31536000, immutable',
      'x-content-type-options': 'nosniff',
    });
    response.end(body);
    return true;
  };
}
