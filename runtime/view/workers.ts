import { Channel, moving } from '@/runtime/shared/channel';
import type { LogicForView } from '@/runtime/shared/protocol';
import { isWebAssembly } from '@/toolchain/bundle/web-assembly-paths';
import { addedPackages, sendPackage } from './packages';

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

/** For `wx.createWorker`. It gets the scripts of one folder, all WebAssembly, and the program in the host's place. */
export async function startWorker(folder: string): Promise<{ port: MessagePort }> {
  const [toProgram, toView] = [new MessageChannel(), new MessageChannel()];
  const channel = new Channel<LogicForView>();

  stopWorker();
  helper = startLogic();
  helper.postMessage('connect', [toProgram.port2, toView.port2]);
  channel.connect(toView.port1, {});

  const isInFolder = ([path]: [string, unknown]) => path.startsWith(`${folder}/`);
  const isForWorker = (file: [string, unknown]) => isInFolder(file) || isWebAssembly(file[0]);

  await Promise.all(
    addedPackages.map(({ root, code, files }) => {
      const modules = Object.fromEntries(Object.entries(code.modules).filter(isInFolder));

      return sendPackage(
        { root, code: { ...code, modules }, files: new Map([...files].filter(isForWorker)) },
        channel,
      );
    }),
  );

  return moving({ port: toProgram.port1 }, [toProgram.port1]);
}
