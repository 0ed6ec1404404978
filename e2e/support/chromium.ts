import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { packageRoot } from '@/server/package-root';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Installed only when needed, because it is large and few machines need it. */
const PACKAGED_CHROMIUM = '@sparticuz/chromium@143.0.4';
const PACKAGED_PREFIX = join(packageRoot, 'node_modules', '.cache', 'chromium');

/** The path of a Chromium that runs, fetched first if this machine has none. */
export async function ensureChromium(): Promise<string> {
  const chosen = process.env.ATRIUM_CHROMIUM;
  if (chosen && !runs(chosen)) throw new Error(`ATRIUM_CHROMIUM is ${chosen}, which does not run.`);

  const found = chosen || findInstalled() || downloadWithPlaywright() || (await unpackPackaged());
  if (found) return found;

  throw new Error(
    'The browser tests need Chromium. Install it, or set ATRIUM_CHROMIUM to its path.',
  );
}

function findInstalled() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));

  return [...onPath, chromium.executablePath()].find(runs);
}

function downloadWithPlaywright() {
  // An earlier run fell back to the package, so the download does not work here.
  if (existsSync(PACKAGED_PREFIX)) return undefined;

  spawnSync('npx', ['playwright', 'install', '--no-shell', 'chromium'], {
    cwd: packageRoot,
    stdio: 'inherit',
    timeout: 10 * 60_000,
  });

  return findInstalled();
}

export async function unpackPackaged() {
  if (process.platform !== 'linux') return undefined;

  const flags = ['--prefix', PACKAGED_PREFIX, '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync('npm', ['install', ...flags, PACKAGED_CHROMIUM], { stdio: 'inherit' });

  const packaged = createRequire(join(PACKAGED_PREFIX, 'package.json'))('@sparticuz/chromium');
  const path = await packaged.executablePath();

  return runs(path) ? path : undefined;
}

/** Ubuntu's `chromium-browser` can be a stub, and a downloaded build can lack its libraries. */
function runs(path: string) {
  return existsSync(path) && spawnSync(path, ['--version'], { timeout: 30_000 }).status === 0;
}
