import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageRoot } from '@/server/package-root';

export interface AtriumOptions {
  command?: 'start' | 'demo';
  dataDir?: string;
  env?: Record<string, string>;
  /** Any free port by default. */
  port?: number;
  /** Goes through `npm run`, as a person would. */
  viaNpm?: boolean;
}

const READY = /Atrium is ready at (\S+)(?:\n\n.*one-time link:\n(\S+))?\n/;

/** The demo server that all specs share. Its `demo.json` is in `dataDir`. */
export function sharedAtrium() {
  const { ATRIUM_E2E_URL: url, ATRIUM_E2E_DATA: dataDir } = process.env;
  if (!url || !dataDir)
    throw new Error("The shared server is started by Playwright's global setup.");

  return { url, dataDir };
}

/** A private, empty folder. When the run ends, it is removed and a database in it is stopped. */
export function makeDataDir() {
  return mkdtempSync(join(process.env.ATRIUM_E2E_SCRATCH ?? tmpdir(), 'atrium-'));
}

/** Starts the production build in a process of its own, and waits until it is ready. */
export async function startAtrium(options: AtriumOptions = {}) {
  const atrium = launchAtrium(options);
  const [, url, setupLink = null] = await atrium.printed(READY);

  return { ...atrium, url, setupLink };
}

/** Like `startAtrium` without the wait, for a start that will fail or be interrupted. */
export function launchAtrium(options: AtriumOptions = {}) {
  const { command = 'start', dataDir = makeDataDir(), port = 0, env, viaNpm } = options;
  const flags = ['--port', String(port), '--data', dataDir];

  const [program, ...args] = viaNpm
    ? ['npm', 'run', command, '--', ...flags]
    : [process.execPath, join(packageRoot, 'bin', 'atrium.mjs'), command, ...flags];

  const child = spawn(program, args, {
    cwd: viaNpm ? packageRoot : tmpdir(),
    env: { ...neutralEnvironment(), ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });

  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
      child.emit('output');
    });
  }

  // A spec that fails before it stops its server leaves nothing running.
  const abandon = () => child.kill();
  process.once('exit', abandon);

  /** The exit status, or null after a fatal signal. */
  const exited: Promise<number | null> = once(child, 'close').then(([status]) => {
    process.off('exit', abandon);
    return status;
  });

  async function printed(pattern: RegExp) {
    for (let hasEnded = false; ; ) {
      const match = pattern.exec(output);
      if (match) return match;
      if (hasEnded) throw new Error(`Atrium ended before it printed ${pattern}:\n${output}`);

      hasEnded = !Array.isArray(await Promise.race([once(child, 'output'), exited]));
    }
  }

  function stop(signal: NodeJS.Signals = 'SIGTERM') {
    child.kill(signal);
    return exited;
  }

  return {
    dataDir,
    exited,
    printed,
    stop,
    output: () => output,
    /** `kill -9` of Node alone, which leaves its PostgreSQL running. */
    kill: () => stop('SIGKILL'),
  };
}

/** A developer's own settings, such as a real DATABASE_URL, must not reach a test server. */
function neutralEnvironment() {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('ATRIUM_'));

  return { ...Object.fromEntries(inherited), DATABASE_URL: '', ATRIUM_ENV_FILE: '' };
}
