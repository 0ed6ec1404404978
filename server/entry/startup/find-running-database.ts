import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { holderOfDataFolder } from '@/server/core/files/data-folder';
import { clusterLayout, connectionUrl } from '@/server/entry/startup/postgres/cluster';
import { readPidFile } from '@/server/entry/startup/postgres/pid-file';

/** The address of the embedded database that a running server has started, if one has. */
export async function findRunningDatabase(dataDir: string): Promise<string | undefined> {
  if (!holderOfDataFolder(dataDir)) return undefined;

  const { clusterDir, passwordFile } = clusterLayout(join(dataDir, 'postgres'));
  const running = await readPidFile(clusterDir);
  if (!running?.isReady)
    throw new Error(`Another Atrium is starting or stopping in ${dataDir}. Try again.`);

  return connectionUrl(running.port, (await readFile(passwordFile, 'utf8')).trim());
}
