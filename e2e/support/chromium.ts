import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { findChromium, runs } from '@/runtime/headless/chromium';
import { packageRoot } from '@/server/package-root';

/** Installed only when needed, because it is large and few machines need it. */
const PACKAGED_CHROMIUM = '@sparticuz/chromium@143.0.4';
const PACKAGED_PREFIX = join(packageRoot, 'node_modules', '.cache', 'chromium');

/** The path of a Chromium that runs, fetched first if this machine has none. */
export async function ensureChromium(): Promise<string> {
  const found = findChromium() || downloadWithPlaywright() || (await unpackPackaged());
  if (found) return found;

  throw new Error(
    'The browser tests need Chromium. Install it, or set ATRIUM_CHROMIUM to its path.',
  );
}

function downloadWithPlaywright() {
  // An earlier run fell back to the package, so the download does not work here.
  if (existsSync(PACKAGED_PREFIX)) return undefined;

  spawnSync('npx', ['playwright', 'install', '--no-shell', 'chromium'], {
    cwd: packageRoot,
    stdio: 'inherit',
    timeout: 10 * 60_000,
  });

  return findChromium();
}

export async function unpackPackaged() {
  if (process.platform !== 'linux') return undefined;

  const flags = ['--prefix', PACKAGED_PREFIX, '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync('npm', ['install', ...flags, PACKAGED_CHROMIUM], { stdio: 'inherit' });

  const packaged = createRequire(join(PACKAGED_PREFIX, 'package.json'))('@sparticuz/chromium');
  const path = await packaged.executablePath();

  return runs(path) ? path : undefined;
}
