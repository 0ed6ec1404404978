import { readFile } from 'node:fs/promises';
import type { IncomingHttpHeaders } from 'node:http';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

export type PackedFile = { plain: Buffer; packed: Buffer };

/** For a file that is sent many times, and so is worth compressing once. */
export async function readPacked(path: string): Promise<PackedFile> {
  const plain = await readFile(path);
  return { plain, packed: await promisify(gzip)(plain) };
}

/** The form of the file that a request accepts. */
export function encodingFor({ headers }: { headers: IncomingHttpHeaders }, file: PackedFile) {
  const vary = 'accept-encoding';

  return /\bgzip\b/.test(String(headers[vary]))
    ? { body: file.packed, headers: { vary, 'content-encoding': 'gzip' } }
    : { body: file.plain, headers: { vary } };
}
