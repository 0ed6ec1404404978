import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { errorCode } from '@/server/core/files/system-error';

export function pidFilePath(clusterDir: string): string {
  return join(clusterDir, 'postmaster.pid');
}

/** What PostgreSQL last wrote about itself. A number is NaN while its line is still missing. */
export async function readPidFile(clusterDir: string) {
  try {
    const lines = (await readFile(pidFilePath(clusterDir), 'utf8')).split('\n');

    return {
      pid: Number.parseInt(lines[0] ?? '', 10),
      port: Number.parseInt(lines[3] ?? '', 10),
      isReady: lines[7]?.trim() === 'ready',
    };
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return null;
    throw error;
  }
}
