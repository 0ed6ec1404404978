import { join } from 'node:path';

/** How many queries the embedded engine runs at once. Each takes a thread of Node's pool. */
export const maxEngineSessions = 24;

export function engineLayout(folder: string) {
  return {
    dataDir: join(folder, 'data'),
    /** Held by the engine's process. */
    lockFile: join(folder, 'lock'),
    /** Its address and password, for whoever else may open the data folder. */
    addressFile: join(folder, 'address'),
    logFile: join(folder, 'server.log'),
  };
}
