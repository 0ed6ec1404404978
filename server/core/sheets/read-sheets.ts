import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { packageRoot } from '@/server/package-root';
import type { Reading } from './sheet';
import type { LegacyEncoding } from './vocabulary';

/** Reads a CSV or XLSX file off the serving thread, under a cap on time and memory. */
export function readSheets(bytes: Buffer, encoding: LegacyEncoding | undefined): Promise<Reading> {
  const worker = new Worker(join(packageRoot, 'dist', 'sheet-worker.js'), {
    workerData: { bytes, encoding },
    resourceLimits: { maxOldGenerationSizeMb: 400 },
    env: {},
    execArgv: [],
  });
  const timer = setTimeout(() => worker.terminate(), 15_000);

  return new Promise<Reading>((resolve, reject) => {
    worker.on('message', resolve);
    worker.on('exit', () => resolve({ problem: 'sheet_too_large' }));

    worker.on('error', (error: NodeJS.ErrnoException) => {
      if (String(error.code).endsWith('MODULE_NOT_FOUND')) reject(error);
      else
        resolve({
          problem: error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'sheet_too_large' : 'sheet_broken',
        });
    });
  }).finally(() => clearTimeout(timer));
}
