import { fileURLToPath } from 'node:url';
import { createContext, runInContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { readPackage } from '@/runtime/host/read-package';
import { assembleScript } from '@/runtime/shared/package-script';
import { unpack } from '../projects';

let bundled: string | undefined;

/** Compiles a project, and hands its main package to the runtime's logic. */
export async function runLogic(files, globals = {}) {
  bundled ??= buildSync({
    entryPoints: [fileURLToPath(new URL('logic-alone.ts', import.meta.url))],
    bundle: true,
    write: false,
  }).outputFiles[0].text;

  const [{ bytes }] = await unpack(files);
  const added = readPackage(bytes);
  const context = createContext({ queueMicrotask, setTimeout, TextDecoder, ...globals });
  const evaluate = (code: string) => runInContext(code, context);

  evaluate(bundled);
  context.logic.add(added, () => evaluate(assembleScript(added).parts.join('')));

  return { ...context.logic, evaluate };
}
