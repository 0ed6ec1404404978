import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { holderOfDataFolder } from '@/server/core/files/data-folder';
import type { Settings } from '@/server/core/settings';

/* `--port` and `--host` are in no setting, so a command learns of them only through the data folder. */

export interface ServedAddress {
  url: string;
  /** `default` is a guess from the host and port in the settings. */
  from: 'last_start' | 'setting' | 'default';
}

const addressFile = (dataDir: string) => join(dataDir, 'address');

/** The links that commands print open console pages, so a replica without those has nothing to note. */
export function noteServedAddress({ dataDir, publicUrl, roles }: Settings): void {
  if (!roles.has('console')) return;

  // Replicas may share the folder, and another user may own the last note.
  const draft = `${addressFile(dataDir)}.${randomUUID()}`;
  writeFileSync(draft, `${publicUrl}\n`);
  renameSync(draft, addressFile(dataDir));
}

function readServedAddress(dataDir: string): string | undefined {
  const path = addressFile(dataDir);
  const noted = existsSync(path) ? readFileSync(path, 'utf8').trim() : '';

  return URL.canParse(noted) ? noted : undefined;
}

/** ATRIUM_URL decides the next start, so it wins unless the folder is known to be in use right now. */
export function findServedAddress(
  { dataDir, publicUrl }: Settings,
  env: Record<string, string | undefined>,
): ServedAddress {
  const noted = readServedAddress(dataDir);
  const isSet = Boolean(env.ATRIUM_URL?.trim());

  if (noted && (!isSet || holderOfDataFolder(dataDir))) return { url: noted, from: 'last_start' };

  return { url: publicUrl, from: isSet ? 'setting' : 'default' };
}
