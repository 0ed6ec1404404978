import { packageRootOf, resolvePath } from '@/runtime/shared/paths';
import type { Package, PackageScript } from '@/runtime/shared/protocol';
import { type Callback, camelCase } from '@/runtime/shared/values';
import { defineModules, type ModuleEntry, type Unit } from '@/toolchain/compile/code-index';
import { host } from './links';
import { defineGlobal } from './lock-down';
import { session } from './session';

type Factory = (...names: unknown[]) => Callback;

export const modules = new Map<string, ModuleEntry & { factory: Factory }>();
export const units = new Map<string, Unit>();
export const styledData = new Set<string>();
export const packageFiles = new Map<string, Uint8Array>();

const scripts: PackageScript[] = [];
const roots = new Set<string>();

export function addPackage(added: Package, script: PackageScript, load: (url: string) => void) {
  scripts.push(script);

  defineGlobal(defineModules, (factories: Factory[]) => {
    for (const [index, [path, entry]] of Object.entries(added.code.modules).entries()) {
      modules.set(path, { ...entry, factory: factories[index] as Factory });
    }
  });

  load(script.url);
  Reflect.deleteProperty(globalThis, defineModules);

  for (const [stem, unit] of Object.entries(added.code.units)) units.set(stem, unit);
  for (const [path, bytes] of added.files) packageFiles.set(path, bytes);

  for (const name of added.code.styledData) styledData.add(camelCase(name));

  roots.add(added.root);
}

export async function loadPackage(root: string): Promise<void> {
  if (!roots.has(root)) await host.call('loadPackage', root);
}

export function loadPackageOf(path: string): Promise<void> {
  return loadPackage(packageRootOf(path, session.packages));
}

export function isIndependent(path: string): boolean {
  return session.packages.some(
    ({ root, independent }) => independent && path.startsWith(`${root}/`),
  );
}

/** The app's styles and global components, which an independent subpackage goes without. */
export function appUnitFor(path: string): Unit | undefined {
  return isIndependent(path) ? undefined : units.get('app');
}

/** By its name or its root. `__APP__` or `__GAME__` is the main package. */
export function rootNamed(name: string): string {
  const stemOf = (path: string) => resolvePath('', path).replace(/\.[jt]s$/, '');
  const found =
    session.packages.find((known) => known.name === name) ??
    session.packages.find((known) => stemOf(known.root) === stemOf(name));

  if (!found && !['__APP__', '__GAME__'].includes(name))
    throw new Error(`there is no subpackage ${name}`);

  return found?.root ?? '';
}

export async function loadPackageNamed(name: string): Promise<void> {
  await loadPackage(rootNamed(name));
}

/** Turns places in a package's script into places in the program's files. */
export function translateStack(stack: string): string {
  return stack.replace(/(blob:[^\s)]+?):(\d+):(\d+)/g, (_place, url, line, column) => {
    const starts = scripts.find((script) => script.url === url)?.starts;
    const [path, start = 0] = starts?.findLast(([, first]) => first <= Number(line)) ?? [];

    return path ? `${path}:${line - start + 1}:${column}` : `<runtime>:${line}:${column}`;
  });
}
