import { EventEmitter } from 'node:events';
import { run, type TaskList } from 'graphile-worker';
import { beatAndFreeAbandonedJobs, type Jobs, queueLogger } from '@/server/db/queue';
import type { Platform } from '@/server/platform';
import { checkVersion } from '@/server/versions/check-version';

const handlers: { [Name in keyof Jobs]: (platform: Platform, job: Jobs[Name]) => Promise<void> } = {
  check_version: checkVersion,
};

function tasksFor(platform: Platform): TaskList {
  const tasks = Object.entries(handlers).map(([name, handle]) => [
    name,
    async (payload: unknown) => {
      try {
        await handle(platform, payload as never);
      } catch (error) {
        // The queue would store and log the message, which may quote a query's parameters.
        platform.log.error({ err: error, job: name }, 'A job failed and will be tried again');
        throw new Error(`${name} failed; the cause is in the log`);
      }
    },
  ]);
  return Object.fromEntries(tasks);
}

export async function startWorker(platform: Platform): Promise<{ stop(): Promise<void> }> {
  const events = new EventEmitter();
  let heartbeat: NodeJS.Timeout | undefined;

  events.once('pool:create', ({ workerPool }: { workerPool: { id: string } }) => {
    const beat = () =>
      beatAndFreeAbandonedJobs(platform.db, workerPool.id).catch((error) => {
        platform.log.warn({ err: error }, 'The worker could not reach the database');
      });

    void beat();
    heartbeat = setInterval(beat, 2000);
  });

  const runner = await run({
    connectionString: platform.databaseUrl,
    taskList: tasksFor(platform),
    parsedCronItems: [],
    concurrency: 4,
    maxPoolSize: 6,
    pollInterval: 1000,
    noHandleSignals: true,
    logger: queueLogger(platform.log),
    events,
  });

  return {
    async stop() {
      await runner.stop();
      clearInterval(heartbeat);
    },
  };
}
