import { resolvePath } from '@/runtime/shared/paths';
import type { Callback } from '@/runtime/shared/values';
import { loadPackageOf, modules, packageFiles } from './packages';

interface Module {
  exports: unknown;
}

const loaded = new Map<string, Module>();
const endings = ['', '.js', '.ts', '/index.js', '/index.ts', '.json', '.wxs'];

/** The scripts whose top level is running, outermost first. */
export const running: string[] = [];

export const viewScriptGlobals = [
  (pattern: string, flags?: string) => new RegExp(pattern, flags),
  (...parts: [number]) => new Date(...parts),
];

export function loadModule(path: string): unknown {
  const known = loaded.get(path);

  if (known) return known.exports;

  const definition = modules.get(path);

  if (!definition) return JSON.parse(new TextDecoder().decode(packageFiles.get(path)));

  const module: Module = { exports: {} };

  loaded.set(path, module);
  running.push(path);

  try {
    definition
      .factory(requireFrom(path), module, module.exports, ...viewScriptGlobals)
      .call(module.exports);
  } catch (error) {
    loaded.delete(path);

    throw error;
  } finally {
    running.pop();
  }

  return module.exports;
}

export function requireFrom(from: string) {
  const now = (request: string) => {
    const path = resolve(from, request);

    if (!path) throw new Error(`module '${request}' is not defined, required from ${from}`);

    return loadModule(path);
  };

  const later = async (request: string) => {
    await loadPackageOf(modules.get(from)?.links[request] ?? resolvePath(from, request));

    return now(request);
  };

  const require = (request: string, success?: Callback, fail?: Callback) =>
    success ? void later(request).then(success, fail) : now(request);

  return Object.assign(require, { async: later });
}

/** The compiler has resolved what is written out. The rest was computed as the program ran. */
function resolve(from: string, request: string): string | undefined {
  const links = modules.get(from)?.links ?? {};
  const stem = request.replace(/\.js$/, '');
  const stems = [
    resolvePath(from, stem),
    resolvePath(from, `./${stem}`),
    `miniprogram_npm/${stem}`,
  ];

  const candidates = Object.hasOwn(links, request)
    ? [links[request] ?? '']
    : stems.flatMap((path) => endings.map((ending) => path + ending));

  return candidates.find(
    (path) => modules.has(path) || (path.endsWith('.json') && packageFiles.has(path)),
  );
}
