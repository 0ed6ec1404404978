import { Readable } from 'node:stream';
import { z } from 'zod';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { sha256 } from '@/server/core/vault/secrets';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { maxIconBytes } from './vocabulary';

/** No SVG: it can carry script. */
const formats = [
  { extension: 'png', opening: /^89504e470d0a1a0a/ },
  { extension: 'jpeg', opening: /^ffd8ff/ },
  { extension: 'webp', opening: /^52494646.{8}57454250/ },
];

/** Returns the blob's name. An absent or removed icon passes through as it is. */
export async function storeIcon({ blobs }: Platform, base64: string | null | undefined) {
  if (base64 === null || base64 === undefined) return base64;

  const bytes = Buffer.from(base64, 'base64');
  const beside = { field: 'iconData' };
  if (bytes.length > maxIconBytes) {
    throw new Refusal('too_large.icon_too_large', { kilobytes: maxIconBytes / 1024 }, beside);
  }

  const format = formats.find(({ opening }) => opening.test(bytes.toString('hex', 0, 12)));
  if (!format) throw new Refusal('invalid.bad_icon', {}, beside);

  const name = `${sha256(bytes)}.${format.extension}`;
  await blobs.put('icons', name, Readable.from(bytes));
  return name;
}

export const getIcon = operation({
  input: z.object({ name: z.string().max(100) }),
  access: anyone,
  async run({ platform: { blobs }, input: { name } }) {
    const extension = /^[0-9a-f]{64}\.([a-z]+)$/.exec(name)?.[1];
    const size = extension ? await blobs.size('icons', name) : null;
    if (size === null) throw new Refusal('missing.not_found');

    return { size, contentType: `image/${extension}`, content: blobs.read('icons', name) };
  },
});
