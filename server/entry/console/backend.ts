import type { ConsoleBackend } from '@/server/entry/trpc/console-backend';

/** The running server's side of the console. See `attachConsoleBackend`. */
export function backend(): ConsoleBackend {
  const attached = globalThis.atriumConsoleBackend;
  if (!attached) throw new Error('The console runs inside `atrium start`, not under `next` alone.');
  return attached;
}
