import { readdir, readFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { Readable } from 'node:stream';
import { zipSync } from 'fflate';
import { packageRoot } from '@/server/package-root';

/** These sell items, and each has a backend. */
export type Seller = 'shop' | 'game';
export type Sample = Seller | 'web' | 'receipt' | 'stamp-card' | 'reading-list' | 'bill-split';

/** Changes to a sample's text files, by path. */
export type Edits = Record<string, (text: string) => string>;

const examples = join(packageRoot, 'examples');

export async function sampleArchive(sample: Sample, edits: Edits): Promise<Readable> {
  const folder = join(examples, 'programs', sample);
  const files: Record<string, Uint8Array> = {};

  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;

    const path = join(entry.parentPath, entry.name);
    const name = relative(folder, path).replaceAll('\\', '/');
    const content = await readFile(path);
    const edit = edits[name];
    files[name] = edit ? Buffer.from(edit(content.toString())) : content;
  }
  return Readable.from(Buffer.from(zipSync(files)));
}

export function sampleIcon(sample: Sample): Promise<string> {
  return readFile(join(examples, 'icons', `${sample}.png`), 'base64');
}

/** Points the stamp card's host at a released plug-in, in place of the one beside it. */
export function usingPlugin(appid: string): Edits {
  return {
    'miniprogram/app.json': (text) =>
      text.replace('"stamp-card"', `"${appid}"`).replace('"dev"', '"^1.0.0"'),
  };
}
