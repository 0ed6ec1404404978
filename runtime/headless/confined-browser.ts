import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { chmod, chown, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser } from 'playwright';
import { messageOf } from '@/runtime/shared/values';
import { findChromium } from './chromium';
import { browserMemoryBytes } from './limits';
import { chromium } from './playwright';
import { watchMemory } from './watch-memory';

/** What stands between the program and this machine, beyond the runtime's own frame. */
export interface Confinement {
  sandbox: boolean;
  /** It runs under a user id that owns nothing. */
  otherUser: boolean;
  /** It has a network namespace with no interface up, so not even loopback answers. */
  ownNetwork: boolean;
}

export interface ConfinedBrowser {
  browser: Browser;
  confinement: Confinement;
  /** True once it has been killed for passing `browserMemoryBytes`. */
  wasTooLarge(): boolean;
  close(): Promise<void>;
}

export interface BrowserOptions {
  args?: string[];
  /**
   * For a stranger's code: paths that the browser must not be able to read. It then starts only
   * with its sandbox on, or as a user who can read none of them.
   */
  protect?: string[];
}

export class BrowserUnavailable extends Error {
  constructor(
    readonly reason: 'no_browser' | 'no_sandbox' | 'no_start',
    message: string,
  ) {
    super(message);
  }
}

const browserArguments = [
  // Nothing resolves, addresses included, whatever gets past the sandbox and the routes.
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--js-flags=--max-old-space-size=512',
  '--disable-gpu',
];

/** A way to start the browser: commands that go before it, and whether its sandbox is on. */
interface Attempt extends Confinement {
  prefix: string[];
}

const isRoot = () => process.getuid?.() === 0;
const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;

function succeeds([command = '', ...args]: string[]): boolean {
  return spawnSync(command, args, { timeout: 10_000 }).status === 0;
}

/** The safest first. The last ones, which protect nothing, are only for one's own code. */
function planAttempts(uid: number, protect: string[] | undefined): Attempt[] {
  const unshare = ['unshare', '--net', ...(isRoot() ? [] : ['--map-current-user'])];
  const setpriv = ['setpriv', `--reuid=${uid}`, `--regid=${uid}`, '--clear-groups', '--nnp'];

  const ownNetwork = succeeds([...unshare, 'true']);
  const otherUser = isRoot() && succeeds([...setpriv, 'true']);
  const prefix = [...(ownNetwork ? unshare : []), ...(otherUser ? setpriv : [])];

  const wrapped = { prefix, ownNetwork, otherUser };
  const bare = { prefix: [], ownNetwork: false, otherUser: false };
  const isBlind = () => !protect?.some((path) => succeeds([...setpriv, 'test', '-r', path]));

  return [
    ...(otherUser || !isRoot() ? [{ ...wrapped, sandbox: true }] : []),
    ...(ownNetwork && !isRoot() ? [{ ...bare, sandbox: true }] : []),
    ...(otherUser && isBlind() ? [{ ...wrapped, sandbox: false }] : []),
    ...(protect ? [] : [{ ...bare, sandbox: false }]),
  ];
}

/** Playwright starts one executable, so the commands that go before the browser are put in a script. */
async function writeLauncher(folder: string, command: string[], uid: number | undefined) {
  const home = join(folder, 'home');
  const launcher = join(folder, 'launch');

  await rm(home, { recursive: true, force: true, maxRetries: 5 });
  await mkdir(home, { mode: 0o700 });
  if (uid !== undefined) await chown(home, uid, uid);

  // The last profile named is the one that counts, and Playwright's own belongs to our user.
  const lines = [
    '#!/bin/sh',
    `echo $$ > ${quoted(join(folder, 'pid'))}`,
    `export HOME=${quoted(home)} TMPDIR=${quoted(home)}`,
    'cd /',
    `exec ${command.map(quoted).join(' ')} "$@" --user-data-dir="$HOME/profile"`,
  ];
  await writeFile(launcher, `${lines.join('\n')}\n`, { mode: 0o700 });

  return launcher;
}

async function launchFirst(folder: string, path: string, { args = [], protect }: BrowserOptions) {
  // The range that systemd keeps for users who exist only while a service runs. `nobody` will not
  // do, since the embedded database may belong to it.
  const uid = randomInt(61184, 65520);
  let problem = 'As root, it needs setpriv from util-linux.';

  for (const { prefix, ...confinement } of planAttempts(uid, protect)) {
    const owner = confinement.otherUser ? uid : undefined;

    try {
      const browser = await chromium.launch({
        executablePath:
          process.platform === 'linux'
            ? await writeLauncher(folder, [...prefix, path], owner)
            : path,
        args: [...browserArguments, ...args],
        env: { PATH: process.env.PATH ?? '' },
        chromiumSandbox: confinement.sandbox,
      });
      return { browser, confinement };
    } catch (error) {
      problem = messageOf(error);
    }
  }

  const reason = /sandbox(ing)? failed|usable sandbox|setpriv from/i.test(problem);
  throw new BrowserUnavailable(reason ? 'no_sandbox' : 'no_start', problem);
}

/** Starts Chromium with a fresh profile, no network, none of our environment and a cap on its memory. */
export async function launchConfined(options: BrowserOptions = {}): Promise<ConfinedBrowser> {
  const path = findChromium();
  if (!path) {
    throw new BrowserUnavailable(
      'no_browser',
      'Running a program needs Chromium. Install it, or set ATRIUM_CHROMIUM to its path.',
    );
  }

  const folder = await mkdtemp(join(tmpdir(), 'atrium-'));
  const removeFolder = () => rm(folder, { recursive: true, force: true, maxRetries: 5 });

  try {
    await chmod(folder, 0o711);
    const { browser, confinement } = await launchFirst(folder, path, options);

    const pid = await readFile(join(folder, 'pid'), 'utf8').catch(() => undefined);
    const watch = pid ? watchMemory(Number(pid), browserMemoryBytes) : undefined;

    return {
      browser,
      confinement,
      wasTooLarge: () => watch?.hasKilled() ?? false,
      async close() {
        watch?.stop();
        await browser.close();
        await removeFolder();
      },
    };
  } catch (error) {
    await removeFolder();
    throw error;
  }
}
