import { runWorker, type WorkerLimits } from '@/server/core/processes/run-worker';
import type { EvidenceTasks } from './evidence-worker';

export function runTask<Name extends keyof EvidenceTasks>(
  name: Name,
  task: EvidenceTasks[Name]['task'],
  limits: Omit<WorkerLimits, 'maxCharacters'>,
) {
  return runWorker<EvidenceTasks[Name]['result']>(
    'evidence-worker',
    { name, task },
    { maxCharacters: 20_000, ...limits },
  );
}
