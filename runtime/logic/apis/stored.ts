import { storedSize } from '@/runtime/shared/host-apis';
import { host } from '../links';
import { reportError } from '../report';
import { session } from '../session';

const entries = new Map<string, string>();
let usedBytes = 0;

/** Synchronous APIs cannot wait for the host, so they read this copy and write through. */
export function loadStored(stored: Record<string, string>): void {
  for (const [key, value] of Object.entries(stored)) {
    entries.set(key, value);
    usedBytes += storedSize(key, value);
  }
}

export function readStored(key: string): string | undefined {
  return entries.get(key);
}

export function storedKeys(prefix: string): string[] {
  return [...entries.keys()]
    .filter((key) => key.startsWith(prefix))
    .map((key) => key.slice(prefix.length));
}

export function storedBytes(): number {
  return usedBytes;
}

/** Throws at once over the quota. The promise settles when the host has the entry safe. */
export function writeStored(key: string, value: string | null): Promise<void> {
  const before = entries.get(key);
  const growth =
    (value === null ? 0 : storedSize(key, value)) -
    (before === undefined ? 0 : storedSize(key, before));

  if (growth > 0 && usedBytes + growth > session.quotaBytes) {
    throw new Error(`exceed storage max size ${session.quotaBytes} bytes`);
  }

  usedBytes += growth;

  if (value === null) entries.delete(key);
  else entries.set(key, value);

  const written = host.call('store', key, value);

  written.catch(reportError);

  return written;
}
