import { writeSync } from 'node:fs';
import { json } from 'node:stream/consumers';
import { Worker } from 'node:worker_threads';
import { buildPackage } from './build';
import type { Budget } from './limits';
import { outOfMemoryMark, type Task, type WorkerMessage } from './protocol';
import { screenArchive } from './screen';

/**
 * Runs on its own thread, since the main one may be stuck in the parser. It counts all memory,
 * where V8's limit covers only the heap, and it ends a worker whose parent has died.
 */
const watchdog = `
  const { workerData } = require('node:worker_threads');

  setInterval(() => {
    const isOutOfMemory = process.memoryUsage.rss() > workerData.memoryBytes;

    if (isOutOfMemory) require('node:fs').writeSync(2, workerData.mark);
    if (isOutOfMemory || Date.now() > workerData.deadline) process.kill(process.pid, 'SIGKILL');
  }, 20);
`;

function startWatchdog({ memoryBytes, milliseconds }: Budget): void {
  const workerData = {
    memoryBytes,
    deadline: Date.now() + milliseconds + 1000,
    mark: outOfMemoryMark,
  };

  // With streams of its own the thread leaves ours untouched, and so in blocking mode.
  new Worker(watchdog, { eval: true, workerData, stdout: true, stderr: true }).unref();
}

/** Synchronous, so that the last message is out before a crash. */
function send(message: WorkerMessage<unknown>): void {
  const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
  let written = 0;

  while (written < bytes.length) written += writeSync(1, bytes, written);
}

async function run({ name, path, options }: Task): Promise<unknown> {
  if (name === 'screen') return screenArchive(path, options);

  return buildPackage(path, options, (file) => send({ type: 'progress', file }));
}

const task = (await json(process.stdin)) as Task;

startWatchdog(task.budget);
send({ type: 'progress', file: null });

try {
  send({ type: 'result', result: await run(task) });
} catch (error) {
  if (!(error instanceof Error && 'syscall' in error)) throw error;

  send({ type: 'failure', message: error.message });
}

process.exit(0);
