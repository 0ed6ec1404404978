import { Channel, moving } from '@/runtime/shared/channel';
import type { LogicForView } from '@/runtime/shared/protocol';
import { addedPackages, sendPackage } from '../packages';

// Put in by the build.
declare const LOGIC_SCRIPT: string;

let scriptUrl: string | undefined;
let helper: Worker | undefined;

/** A Worker that locks itself down, and then waits for its two ports. */
export function startLogic(): Worker {
  scriptUrl ??= URL.createObjectURL(new Blob([LOGIC_SCRIPT], { type: 'text/javascript' }));

  return new Worker(scriptUrl);
}

export function stopWorker(): void {
  helper?.terminate();
}

/** For `wx.createWorker`. It gets the scripts of one folder, and the game in the host's place. */
export async function startWorker(folder: string): Promise<{ port: MessagePort }> {
  const [toGame, toView] = [new MessageChannel(), new MessageChannel()];
  const channel = new Channel<LogicForView>();

  stopWorker();
  helper = startLogic();
  helper.postMessage('connect', [toGame.port2, toView.port2]);
  channel.connect(toView.port1, {});

  const within = <Value>(entries: Iterable<[string, Value]>) =>
    [...entries].filter(([path]) => path.startsWith(`${folder}/`));

  await Promise.all(
    addedPackages.map(({ root, code, files }) => {
      const modules = Object.fromEntries(within(Object.entries(code.modules)));

      return sendPackage(
        { root, code: { ...code, modules }, files: new Map(within(files)) },
        channel,
      );
    }),
  );

  return moving({ port: toGame.port1 }, [toGame.port1]);
}
