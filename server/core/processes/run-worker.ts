import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { storableText } from '@/server/core/db/storable-text';
import { packageRoot } from '@/server/package-root';

export interface WorkerLimits {
  timeoutMs: number;
  heapMegabytes?: number;
  /** Longer texts in the result are cut. */
  maxCharacters: number;
  env?: Record<string, string | undefined>;
  signal?: AbortSignal;
}

/**
 * Runs `dist/NAME.js` on a stranger's files, capped and without our environment. It gets the task
 * as JSON on standard input, and answers on standard output.
 */
export async function runWorker<Result>(
  name: string,
  task: unknown,
  { timeoutMs, heapMegabytes = 512, maxCharacters, env, signal }: WorkerLimits,
): Promise<Result> {
  const running = promisify(execFile)(
    process.execPath,
    [`--max-old-space-size=${heapMegabytes}`, join(packageRoot, 'dist', `${name}.js`)],
    {
      env: { ...env, NODE_ENV: 'production' },
      timeout: timeoutMs,
      killSignal: 'SIGKILL',
      maxBuffer: 128 * 2 ** 20,
    },
  );
  running.child.stdin?.on('error', () => {}).end(JSON.stringify(task));

  // The `signal` option would send SIGTERM, which a worker may catch.
  const kill = () => running.child.kill('SIGKILL');
  if (signal?.aborted) kill();
  signal?.addEventListener('abort', kill);

  const { stdout } = await running.finally(() => signal?.removeEventListener('abort', kill));

  return JSON.parse(stdout, (_, value) =>
    typeof value === 'string' ? storableText(value, maxCharacters) : value,
  );
}
