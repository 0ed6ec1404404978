import { readdir } from 'node:fs/promises';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ensureBundled } from '../scripts/bundle.mjs';
import { root } from '../scripts/root.mjs';

/* Runs the default export of each `NAME.bench.ts` here, or of those that are named as arguments. */

const suffix = '.bench.ts';
const files = (await readdir(import.meta.dirname)).filter((file) => file.endsWith(suffix));
const known = files.map((file) => file.slice(0, -suffix.length)).sort();

const asked = process.argv.slice(2);
const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(', ')}. Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

const load = () => loadavg()[0]?.toFixed(1);

/** Compiled as the server is, and into the same folder, which `packageRoot` relies on. */
async function compile(name) {
  const outfile = join(root, 'dist', `bench-${name}.js`);

  await build({
    entryPoints: [join(import.meta.dirname, name + suffix)],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  return import(pathToFileURL(outfile));
}

await ensureBundled();
console.log(`${availableParallelism()} cores (${cpus()[0]?.model}), Node ${process.versions.node}`);

for (const name of asked.length > 0 ? asked : known) {
  const startedAt = performance.now();
  console.log(`\n# ${name} (load average ${load()})`);

  const benchmark = await compile(name);
  await benchmark.default();

  const seconds = Math.round((performance.now() - startedAt) / 1000);
  console.log(`\n${name} took ${seconds} s (load average ${load()})`);
}
