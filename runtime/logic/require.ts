import { resolvePath } from '@/runtime/shared/paths';
import { asFields, type Callback } from '@/runtime/shared/values';
import { loadPackageOf, modules, packageFiles } from './packages';

interface Module {
  exports: unknown;
  /** Of an ES module: hands it the exports behind one of its imports. */
  bind?(index: number, exports: unknown): void;
  /** Present until it starts, and again once it has failed. */
  run?(): void;
}

const loaded = new Map<string, Module>();
const endings = ['', '.js', '.ts', '.json', '/index.js', '/index.ts', '/index.json', '.wxs'];

/** The scripts whose top level is running, outermost first. */
export const running: string[] = [];

export const viewScriptGlobals = [
  (pattern: string, flags?: string) => new RegExp(pattern, flags),
  (...parts: [number]) => new Date(...parts),
];

export function loadModule(path: string): unknown {
  const module = loaded.get(path) ?? prepare(path);
  const { run } = module;

  if (!run) return module.exports;

  module.run = undefined;
  running.push(path);

  try {
    run();
  } catch (error) {
    // A CommonJS module gets another try, and an ES module fails again in the same way.
    if (!module.bind) loaded.delete(path);

    module.run = () => {
      throw error;
    };

    throw error;
  } finally {
    running.pop();
  }

  return module.exports;
}

function prepare(path: string): Module {
  if (modules.get(path)?.imports) return link(path);

  const module: Module = modules.has(path)
    ? { exports: {}, run: () => callFactory(path, module, requireFrom(path)) }
    : { exports: JSON.parse(new TextDecoder().decode(packageFiles.get(path))) };

  loaded.set(path, module);

  return module;
}

function callFactory(path: string, module: Module, require: unknown): void {
  // The program sees the exports, and not how they are linked.
  const shown = {
    get exports() {
      return module.exports;
    },
    set exports(value) {
      module.exports = value;
    },
  };

  modules
    .get(path)
    ?.factory(require, shown, module.exports, ...viewScriptGlobals)
    .call(module.exports);
}

/** Joins an ES module to all that it imports, so that in a cycle their functions are there early. */
function link(entry: string): Module {
  const paths = new Set([entry]);
  const edges: { module: Module; index: number; target: string }[] = [];

  // A set's iterator also visits what is added on the way.
  for (const path of paths) {
    const module: Module = { exports: {} };
    const keep = (bind: Module['bind'], run: Module['run']) => Object.assign(module, { bind, run });

    loaded.set(path, module);
    callFactory(path, module, Object.assign(requireFrom(path), { link: keep }));

    for (const [index, request] of (modules.get(path)?.imports ?? []).entries()) {
      const target = resolve(path, request);

      if (!target || !modules.get(target)?.imports) continue;
      if (!loaded.has(target)) paths.add(target);

      edges.push({ module, index, target });
    }
  }

  const countNames = () =>
    edges.reduce((sum, { module }) => sum + Object.keys(asFields(module.exports)).length, 0);

  // Each round takes the names of an `export *` one module further.
  for (let known = -1; known !== countNames(); ) {
    known = countNames();

    for (const { module, index, target } of edges)
      module.bind?.(index, loaded.get(target)?.exports);
  }

  return loaded.get(entry) as Module;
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
