import { once } from 'node:events';
import type { Settings } from '@/server/core/settings';
import { watchStopSignals } from '@/server/entry/startup/signals';
import {
  type RunningServer,
  type StartOptions,
  startServer,
} from '@/server/entry/startup/start-server';
import { issueSetupLink } from '@/server/tenancy/accounts/first-run';

/** @public For a program that runs the server in its own process. */
export { type RunningServer, type StartOptions, startServer };

export interface ServeOptions extends Omit<StartOptions, 'signal'> {
  /** Runs once the address has been printed. */
  afterReady?(server: RunningServer): void | Promise<void>;
}

/** Serves until SIGTERM, SIGINT or SIGHUP, then stops cleanly and ends the process. */
export async function serveUntilSignalled(
  settings: Settings,
  options: ServeOptions = {},
): Promise<never> {
  const signal = watchStopSignals(settings.drainSeconds);

  try {
    await serve(settings, options, signal);
  } catch (error) {
    const wasInterrupted = signal.aborted && error instanceof Error && error.name === 'AbortError';
    if (!wasInterrupted) throw error;
  }

  console.log('Atrium has stopped.');

  // Next keeps timers and handles of its own.
  process.exit(0);
}

async function serve(settings: Settings, options: ServeOptions, signal: AbortSignal) {
  const signalled = once(signal, 'abort').then(() => null);
  const server = await startServer(settings, { ...options, signal });

  try {
    await announce(server);
    await options.afterReady?.(server);

    const log = await Promise.race([signalled, server.databaseEnded]);
    if (log !== null) throw new Error(`The embedded database ended unexpectedly:\n${log}`);
  } finally {
    await server.stop();
  }
}

async function announce({ url, platform }: RunningServer): Promise<void> {
  const setupLink = await issueSetupLink(platform);
  const invitation = setupLink
    ? `\n\nCreate the first admin and superapp with this one-time link:\n${setupLink}\n`
    : '';

  console.log(`Atrium is ready at ${url}${invitation}`);
}
