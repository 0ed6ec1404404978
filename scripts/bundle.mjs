import { existsSync, readFileSync, statSync } from 'node:fs';
import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, join, relative, resolve } from 'node:path';
import { compileRuntime } from './bundle-runtime.mjs';
import { root } from './root.mjs';

const DIST = join(root, 'dist');
const RUNTIME = join(DIST, 'runtime');
const RECORD = join(DIST, 'sources.json');
const DAY_MS = 24 * 60 * 60 * 1000;

// What Node runs lies directly in dist/, which `packageRoot` relies on.
const BUNDLES = [
  { name: 'atrium', entry: 'cli/main.ts', splitting: true },
  { name: 'clickhouse', entry: 'server/core/clickhouse/engine.ts', splitting: false },
  {
    name: 'evidence-worker',
    entry: 'server/publishing/evidence/evidence-worker.ts',
    splitting: true,
  },
  { name: 'sheet-worker', entry: 'server/core/sheets/sheet-worker.ts', splitting: false },
  {
    name: 'source-worker',
    entry: 'server/publishing/workbench/source-worker.ts',
    splitting: false,
  },
  { name: 'stack-worker', entry: 'server/analytics/crashes/stack-worker.ts', splitting: false },
  { name: 'toolchain-worker', entry: 'toolchain/worker.ts', splitting: false },
];

/** Compiles dist/ if a source has changed. Safe to run in several processes at once. */
export async function ensureBundled() {
  if (isCurrent()) return;

  const startedAt = Date.now();
  const bundles = BUNDLES.filter(({ entry }) => existsSync(join(root, entry)));
  const results = (await Promise.all([...bundles.map(compile), compileRuntime(RUNTIME)])).flat();
  const outputs = results.flatMap((result) => result.outputFiles);

  // Chunks go first, so that an entry never names one that is not there yet.
  await mkdir(RUNTIME, { recursive: true });
  await Promise.all(outputs.filter(({ path }) => isChunk(path)).map(replaceFile));
  await Promise.all(outputs.filter(({ path }) => !isChunk(path)).map(replaceFile));

  const sources = [
    'tsconfig.json',
    'scripts/bundle.mjs',
    'scripts/bundle-runtime.mjs',
    'scripts/browser-floor.mjs',
    ...BUNDLES.map(({ entry }) => entry),
    ...results.flatMap((result) => Object.keys(result.metafile.inputs)),
  ];
  await recordFiles(sources, outputs, startedAt);
  await removeOldChunks();
}

async function compile({ name, entry, splitting }) {
  const { build } = await import('esbuild');

  return build({
    absWorkingDir: root,
    entryPoints: { [name]: entry },
    outdir: DIST,
    chunkNames: 'chunk-[name]-[hash]',
    bundle: true,
    splitting,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    sourcemap: true,
    sourcesContent: false,
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
}

function isCurrent() {
  if (!existsSync(RECORD)) return false;

  const { sources = [], outputs = [] } = JSON.parse(readFileSync(RECORD, 'utf8'));

  return (
    outputs.length > 0 &&
    outputs.every((name) => existsSync(join(DIST, name))) &&
    sources.every(([source, time]) => modifiedAt(resolve(root, source)) === time)
  );
}

async function recordFiles(sources, outputs, startedAt) {
  const times = sources.map((source) => {
    const time = modifiedAt(resolve(root, source));
    const wasSavedMeanwhile = time >= startedAt && time <= Date.now();

    return [source, wasSavedMeanwhile ? 'unknown' : time];
  });

  const record = { sources: times, outputs: outputs.map(({ path }) => relative(DIST, path)) };
  await replaceFile({ path: RECORD, contents: JSON.stringify(record) });
}

/** A process started from the previous build may still load its chunks, so they stay a while. */
async function removeOldChunks() {
  for (const name of await readdir(DIST)) {
    const path = join(DIST, name);
    const age = Date.now() - (modifiedAt(path) ?? Date.now());

    if (isChunk(path) && age > DAY_MS) await rm(path, { force: true });
  }
}

async function replaceFile({ path, contents }) {
  const draft = `${path}.${process.pid}.tmp`;

  await writeFile(draft, contents);
  await rename(draft, path);
}

function isChunk(path) {
  return basename(path).startsWith('chunk-');
}

function modifiedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? null;
}
