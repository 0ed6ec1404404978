import { createHash } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '@/server/core/errors/refusal';

/** Writes an upload to a file, and refuses it as soon as it is too large. */
export async function receiveFile(content: Readable, path: string, maxBytes: number) {
  const hash = createHash('sha256');
  let size = 0;

  async function* measured() {
    // The stream is left open on a refusal, so that the reply can still reach the sender.
    for await (const chunk of content.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size > maxBytes) {
        throw new Refusal('too_large.archive_too_large', { megabytes: maxBytes / 2 ** 20 });
      }

      hash.update(chunk);
      yield chunk;
    }
  }

  await pipeline(measured(), createWriteStream(path));
  return { hash: hash.digest('hex'), size };
}
