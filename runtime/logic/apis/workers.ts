import { Channel } from '@/runtime/shared/channel';
import type { ProgramEvent } from '@/runtime/shared/events';
import { resolvePath } from '@/runtime/shared/paths';
import { asFields, asText } from '@/runtime/shared/values';
import { host, view } from '../links';
import { Listeners, signals } from '../listeners';
import { defineGlobal } from '../lock-down';
import { modules } from '../packages';
import { reportError } from '../report';
import { loadModule } from '../require';
import { session } from '../session';

interface WorkerForProgram {
  runWorker(path: string): void;
  emit(name: 'Message', message: unknown): void;
}

let isRunning = false;

/** The program's side. As on a phone, one worker runs at a time. */
export function createWorker(written: unknown) {
  const { workers } = session.app.config;
  const folder = resolvePath('', asText(asFields(workers).path ?? workers));
  const stem = resolvePath('', asText(written)).replace(/\.[jt]s$/, '');
  const path = [`${stem}.js`, `${stem}.ts`].find((one) => modules.has(one));

  if (!path?.startsWith(`${folder}/`))
    throw new Error(
      `createWorker:fail ${written} is not a script in the "workers" folder of ${session.kind === 'game' ? 'game' : 'app'}.json`,
    );

  if (isRunning) throw new Error('createWorker:fail terminate the running worker first');

  const listeners = new Listeners();
  const link = new Channel<WorkerForProgram>();
  let isOver = false;

  const connecting = view.call('startWorker', folder).then(({ port }) => {
    link.connect(port, {
      message: (message: unknown) => isOver || listeners.emit('Message', message),

      report(event: ProgramEvent) {
        host.notify('report', event);

        if (event.type === 'error') listeners.emit('Error', { error: { message: event.message } });
      },
    });

    link.notify('runWorker', path);
  });

  isRunning = true;

  return {
    ...listeners.methods('Message', 'Error', 'ProcessKilled'),

    postMessage(message: unknown) {
      const copy = structuredClone(message);

      connecting.then(() => link.notify('emit', 'Message', copy));
    },

    terminate() {
      if (isOver) return;

      isOver = true;
      isRunning = false;
      view.notify('stopWorker');
    },
  };
}

/** The worker's side, where `host` leads to the program. It has no `wx`. */
export function runWorker(path: string): void {
  const program = host as unknown as Channel<{ message(message: unknown): void }>;

  defineGlobal('worker', {
    ...signals.methods('Message'),
    postMessage: (message: unknown) => program.notify('message', message),
  });

  try {
    loadModule(path);
  } catch (error) {
    reportError(error);
  }
}
