import { join } from 'node:path';
import { settleTlsMode } from '@/server/core/db/tls-mode';
import { lockDataFolder } from '@/server/core/files/data-folder';
import { errorCode } from '@/server/core/files/system-error';
import type { Settings } from '@/server/core/settings';
import { type EmbeddedPostgres, startPostgres } from './postgres/start-postgres';
import type { Teardown } from './teardown';

export async function openDatabase(
  settings: Settings,
  teardown: Teardown,
  signal?: AbortSignal,
): Promise<Pick<EmbeddedPostgres, 'url' | 'ended'>> {
  // Replicas on an external database may share a data folder, so nothing is locked.
  if (settings.databaseUrl) {
    return { url: await requireReachable(settings.databaseUrl), ended: new Promise(() => {}) };
  }

  teardown.add(lockDataFolder(settings.dataDir, settings.publicUrl));

  const database = await startPostgres(join(settings.dataDir, 'postgres'), { signal });
  teardown.add(database.stop);

  return database;
}

async function requireReachable(url: string): Promise<string> {
  try {
    return await settleTlsMode(url);
  } catch (error) {
    // No `cause`: the error for a malformed URL carries the URL, password and all.
    const reason = (error instanceof Error && error.message) || errorCode(error);

    throw new Error(`Cannot connect to the database at DATABASE_URL: ${reason}`);
  }
}
