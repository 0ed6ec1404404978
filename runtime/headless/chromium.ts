import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from './playwright';

/** The shell comes first: it has no window to build, which saves about a second for each page. */
const commands = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];

/** The one that `ATRIUM_CHROMIUM` names, or else one on the PATH or in Playwright's cache. */
export function findChromium(): string | undefined {
  const chosen = process.env.ATRIUM_CHROMIUM;

  if (chosen && !runs(chosen)) throw new Error(`ATRIUM_CHROMIUM is ${chosen}, which does not run.`);

  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command)));

  return chosen || [...onPath, chromium.executablePath()].find(runs);
}

/** Ubuntu's `chromium-browser` can be a stub, and a downloaded build can lack its libraries. */
export function runs(path: string): boolean {
  return existsSync(path) && spawnSync(path, ['--version'], { timeout: 30_000 }).status === 0;
}
