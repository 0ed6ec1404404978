import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { text } from 'node:stream/consumers';
import { deflateRawSync } from 'node:zlib';
import { packedPaths } from '@/toolchain/bundle/packed-paths';
import { parseScript } from '@/toolchain/scripts/parse';
import { decodeText } from '@/toolchain/source/decode';
import { openTree } from '@/toolchain/source/open';
import { maxShownFileBytes, type SourceFile } from './vocabulary';

/* A process of its own. It writes the pack, and lists its files on standard output. */

export interface SourceTask {
  archive: string;
  root: string;
  bundles: string[];
  packPath: string;
}

const task: SourceTask = JSON.parse(await text(process.stdin));
const tree = await openTree(task.archive);
const packed = new Set(packedPaths(task.bundles));

const code = /\.([cm]?[jt]s|json|html?|[aw]xml|dlt|wxs|sjs|wxss|acss|css|less|s[ac]ss)$/i;

/** Code is shown whatever it holds: a stray NUL must not hide a script from its reviewer. */
function textOf(path: string, bytes: Buffer): Buffer | undefined {
  const isBinary = !code.test(path) && bytes.subarray(0, 8000).includes(0);
  if (isBinary || bytes.length > maxShownFileBytes) return undefined;

  return Buffer.from(decodeText(path, bytes).text);
}

const digestOf = (content: Buffer | string) =>
  createHash('sha256').update(content).digest('base64url').slice(0, 22);

function wordsHashOf(path: string, source: Buffer): string | undefined {
  // Its version rises with every upload, and its permissions are compared on their own.
  if (path === 'manifest.json') {
    const declarations =
      /"(version|minContainerVersion)"\s*:\s*"[\w.+-]*"|"permissions"\s*:\s*\[[\s\w.,"]*\]/g;
    return digestOf(source.toString().replace(declarations, ''));
  }
  if (!/\.([cm]?[jt]s|wxs|sjs)$/i.test(path)) return undefined;

  const parsed = parseScript(source.toString(), /ts$/i.test(path) ? 'ts' : 'js');
  if (!('nodes' in parsed)) return undefined;

  const strings = parsed.nodes.flatMap((node) => {
    if (node.type === 'TemplateElement') return node.value.raw;
    return node.type === 'Literal' && typeof node.value === 'string' ? node.value : [];
  });
  return digestOf(JSON.stringify([...new Set(strings)].sort()));
}

const prefix = posix.normalize(`./${task.root}/`).replace(/^\.\/$/, '');
const own = tree.paths.flatMap((path) =>
  path.startsWith(prefix) ? path.slice(prefix.length) : [],
);

// Of node_modules, only what devices get.
const paths = [...new Set([...own, ...packed])].filter((path) =>
  tree.has(posix.join(task.root, path)),
);

// Never empty, so that every store takes it.
const parts = [Buffer.from('pack')];
let length = 4;

const files = paths.sort().map((path): SourceFile => {
  const bytes = tree.read(posix.join(task.root, path));
  const shown = textOf(path, bytes);
  const hash = digestOf(shown ?? bytes);
  const file = { path, size: bytes.length, hash, packed: packed.has(path) };
  if (!shown) return file;

  const deflated = deflateRawSync(shown);
  const start = length;
  parts.push(deflated);
  length += deflated.length;

  const wordsHash = file.packed ? wordsHashOf(path, shown) : undefined;
  return { ...file, wordsHash, range: { start, end: length - 1 } };
});

writeFileSync(task.packPath, Buffer.concat(parts));
process.stdout.write(JSON.stringify(files));
