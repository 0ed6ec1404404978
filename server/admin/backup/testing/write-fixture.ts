import { readdir, readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { zipOf } from '@/server/testing/program-files';

/** Keeps a backup, with what was seen of it, for every later release to open. It never replaces one. */
export async function writeFixture(backup, expected, name) {
  const files = { 'expected.json': expected };

  for (const path of await readdir(backup, { recursive: true })) {
    if ((await stat(join(backup, path))).isFile()) files[path] = await readFile(join(backup, path));
  }
  await writeFile(join(import.meta.dirname, 'fixtures', `${name}.zip`), zipOf(files), {
    flag: 'wx',
  });
}
