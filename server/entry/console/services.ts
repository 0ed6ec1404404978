import type { ConsoleServices } from '@/server/entry/trpc/console-services';

/** The running server's side of the console. See `attachConsoleServices`. */
export function services(): ConsoleServices {
  const attached = globalThis.atriumConsoleServices;
  if (!attached) throw new Error('The console runs inside `atrium start`, not under `next` alone.');
  return attached;
}
