import type * as library from '@/runtime/entry/host';
import type {
  ProgramManifest,
  ProgramStorage,
  RunningProgram,
  Services,
} from '@/runtime/host/types';
import type { RuntimeEvent } from '@/runtime/shared/events';

export interface Visit {
  rendered: boolean;
  events: RuntimeEvent[];
}

export interface StageState {
  /** Of the latest visit, and still growing. */
  events?: RuntimeEvent[];
  copied?: string[];
  program?: RunningProgram;
  storage?: ProgramStorage;
  files?: Map<string, Promise<Blob>>;
}

/**
 * Starts the program afresh at one page, and waits until that has come to rest. It runs in the
 * browser, where Playwright sends its text, so it can use nothing from outside itself.
 */
export async function visitPage(task: {
  manifest: ProgramManifest;
  path: string;
  limitMs: number;
  /** Lets a login succeed, and notes what is copied, so that what follows them is seen too. */
  pretends?: boolean;
}): Promise<Visit> {
  const { launchProgram, memoryStorage }: typeof library = await import(
    `${location.origin}/host.js`
  );
  const state = window as StageState;
  const files = state.files ?? new Map<string, Promise<Blob>>();
  const events: RuntimeEvent[] = [];
  const pause = (milliseconds: number) =>
    new Promise((resolve) => setTimeout(resolve, milliseconds));
  let lastEventAt = 0;

  const load = (url: string) => {
    const file = files.get(url) ?? fetch(url).then((reply) => reply.blob());

    files.set(url, file);

    return file;
  };

  state.program?.close();

  const storage = state.storage ?? memoryStorage();

  // Nobody is here to answer a sheet, and it would cover the page.
  for (const permission of task.manifest.permissions)
    await storage.set(`consent:${permission}`, 'true');

  const copied: string[] = [];
  const pretence: Services = {
    login: async () => ({ code: 'review' }),
    native: { setClipboardData: ({ data }) => void copied.push(String(data)) },
  };

  const program = launchProgram({
    services: task.pretends ? pretence : {},
    element: document.getElementById('stage') as HTMLElement,
    frameScript: load('/frame.js').then((file) => file.text()),
    manifest: task.manifest,
    loadPackage: async (root) =>
      (await load(`/package?root=${encodeURIComponent(root)}`)).arrayBuffer(),
    loadPlugin: async ({ alias }) =>
      (await load(`/package?root=&plugin=${encodeURIComponent(alias)}`)).arrayBuffer(),
    launchOptions: { path: task.path },
    device: { statusBarHeight: 20 },
    storage,

    observer(event) {
      const isWanted = !['console', 'storage'].includes(event.type) && events.length < 20_000;
      const isRepeat =
        event.type === 'api' &&
        events.some(
          (known) =>
            known.type === 'api' && known.name === event.name && !known.plugin === !event.plugin,
        );

      if (!isWanted || isRepeat) return;

      lastEventAt = performance.now();
      events.push(event);
    },
  });

  Object.assign(state, { program, storage, files, events, copied });

  const hasStarted = await Promise.race([
    program.ready.then(() => true),
    pause(task.limitMs),
  ]).catch(() => false);
  const startedAt = performance.now();
  let rendered = false;

  if (hasStarted === undefined) {
    events.push({
      type: 'crash',
      message: `The page did not open within ${task.limitMs / 1000} seconds.`,
      stack: '',
      isStuck: true,
    });
  }

  // Content often follows a timer or a failed request, so a blank page gets longer.
  while (hasStarted && program.state !== 'closed' && performance.now() - startedAt < 2500) {
    await pause(100);
    rendered = await program.hasContent().catch(() => false);

    if (rendered && performance.now() - lastEventAt > 300) break;
  }

  return { rendered, events };
}
