import { setTimeout as sleep } from 'node:timers/promises';
import { startAnalytics } from '@/server/analytics/usage/start-analytics';
import { removeAbandonedScratchFolders } from '@/server/core/blobs/scratch-folder';
import { prepareDataFolder } from '@/server/core/files/data-folder';
import { openPlatform, type Platform } from '@/server/core/platform';
import type { Settings } from '@/server/core/settings';
import { createGateway } from '@/server/entry/gateway/create-gateway';
import { watchConsole } from '@/server/entry/gateway/watch-requests';
import { startWorker } from '@/server/entry/jobs/worker';
import { registries } from '@/server/entry/registries/registries';
import { ensureConsoleBuilt } from './console-build';
import { listen } from './listener';
import { type MountedConsole, mountConsole } from './mount-console';
import { openDatabase } from './open-database';
import { answerStarting, type Phase, routeToEntryPoints } from './routing';
import { noteServedAddress } from './served-address';
import { Teardown } from './teardown';

export interface StartOptions {
  /** Runs with the gateway and console open, but before the worker starts and while /readyz still answers 503. */
  beforeReady?(platform: Platform): Promise<void>;
  /** Compiles the console on demand. */
  dev?: boolean;
  /** Gives up a start that is under way, and undoes what it did. */
  signal?: AbortSignal;
}

export interface RunningServer {
  url: string;
  platform: Platform;
  /** Resolves with the end of its log when the embedded database ends. */
  databaseEnded: Promise<string>;
  stop(): Promise<void>;
}

export async function startServer(
  settings: Settings,
  options: StartOptions = {},
): Promise<RunningServer> {
  const teardown = new Teardown();

  try {
    return await bringUp(settings, options, teardown);
  } catch (error) {
    await teardown.run().catch(console.error);
    throw error;
  }
}

async function bringUp(
  requested: Settings,
  { beforeReady, dev = false, signal }: StartOptions,
  teardown: Teardown,
): Promise<RunningServer> {
  // The port comes first, so that a busy one is reported before the slow steps.
  const listener = await listen(requested.host, requested.port, answerStarting);
  teardown.add(listener.close);

  const settings = withPort(requested, listener.port);
  const { roles } = settings;
  prepareDataFolder(settings.dataDir);
  await removeAbandonedScratchFolders();

  const database = await openDatabase(settings, teardown, signal);
  const platform = await openPlatform(settings, database.url, registries);
  teardown.add(() => platform.close());
  await startAnalytics(platform, signal);

  // Only now, so that a start that is refused leaves the running replica's address alone.
  noteServedAddress(settings);

  const gateway = await createGateway(platform);
  teardown.add(() => gateway.close());
  await gateway.ready();

  let pages: MountedConsole | undefined;
  if (roles.has('console')) {
    if (!dev) await ensureConsoleBuilt(signal);

    pages = await mountConsole(platform, { settings, listener, dev });
    teardown.add(pages.close);
  }

  let phase: Phase = 'starting';
  listener.serve(
    routeToEntryPoints({
      gateway: gateway.routing,
      servesGateway: roles.has('gateway'),
      console: pages && watchConsole(pages.handle, platform),
      phase: () => phase,
    }),
  );

  // From here on requests may be running, and they finish before anything under them closes.
  teardown.add(listener.close);

  signal?.throwIfAborted();
  await beforeReady?.(platform);
  signal?.throwIfAborted();

  if (roles.has('worker')) {
    const worker = await startWorker(platform);
    teardown.add(() => worker.stop());
  }

  phase = 'ready';
  teardown.add(() => {
    phase = 'draining';
    return sleep(settings.drainSeconds * 1000);
  });

  return {
    url: settings.publicUrl,
    platform,
    databaseEnded: database.ended,
    stop: () => teardown.run(),
  };
}

/** Port 0 asks for any free port, and a public URL derived from it follows the one we got. */
function withPort(settings: Settings, port: number): Settings {
  return { ...settings, port, publicUrl: settings.publicUrl.replace(/:0$/, `:${port}`) };
}
