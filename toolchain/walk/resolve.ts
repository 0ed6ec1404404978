import type { Project } from '../project/project';
import { ancestorsOf, folderOf, isWithin, joinPath, nameOf } from '../source/paths';
import { isInNodeModules } from '../source/tree';
import { NodeResolver } from './node-resolver';

export type Role = 'script' | 'component' | 'template' | 'viewScript' | 'style' | 'asset';

export function isRemote(request: string): boolean {
  return /^\s*((https?|wss?|ftp):)?\/\/./i.test(request);
}

/** `@scope/name` or `name`, if the request could name an npm package. */
export function packageNameOf(request: string): string | undefined {
  return /^(?:.*\bminiprogram_npm\/|\.\/)?((?:@[\w.-]+\/)?\w[\w.-]*)(?:\/|$)/.exec(request)?.[1];
}

/** Finds the file that a path in a program means, trying what WeChat's and Alipay's tools try. */
export class Resolver {
  /** From `resolveAlias` in app.json, such as `~/*` for `/*`. */
  readonly aliases = new Map<string, string>();

  private byLowerCase?: Map<string, string>;

  private readonly node: NodeResolver;

  constructor(private readonly project: Project) {
    this.node = new NodeResolver(project);
  }

  /** For a component, gives its template or, lacking that, its script. */
  resolve(role: Role, request: string, from: string, isImport = false): string | undefined {
    for (const path of this.candidates(role, request, from, isImport)) {
      if (this.project.has(path)) return path;
    }

    return undefined;
  }

  /** The file that the request would find on a disk that ignores case, as on Windows and macOS. */
  resolveIgnoringCase(role: Role, request: string, from: string): string | undefined {
    this.byLowerCase ??= new Map(this.project.paths.map((path) => [path.toLowerCase(), path]));

    return [...this.candidates(role, request, from)]
      .map((path) => this.byLowerCase?.get(path.toLowerCase()))
      .find(Boolean);
  }

  /** Where the request may point, before any extension is added. */
  *stems(role: Role, written: string, from: string, isImport = false): Generator<string> {
    const request = this.expandAlias(written);
    const folder = folderOf(from);

    // As in a URL, ".." stops at the root.
    const relative = joinPath(folder, request).replace(/^(\.\.(\/|$))+/, '');
    const literal = request.startsWith('/') ? joinPath(request) : relative;

    const copiesOf = (path: string) => this.installedCopies(path, role, isImport);

    // Within a package, `require('debug')` means that package and not the debug.js next to it.
    const isPackageFirst = role === 'script' && isInNodeModules(from) && !/^[./]/.test(request);

    if (!isPackageFirst) yield literal;

    yield* copiesOf(literal);

    if (role === 'asset' || this.project.kind === 'web') return;
    if (role === 'script' && !isPackageFirst) yield relative;
    if (request.startsWith('/') || request.startsWith('..')) return;

    // WeChat looks among the npm packages even for "./name", and its own demo relies on that.
    for (const above of ancestorsOf(folder)) {
      const built = joinPath(above, 'miniprogram_npm', request);

      yield built;
      yield* copiesOf(built);
    }

    if (isPackageFirst) yield literal;
    if (!request.startsWith('.')) yield joinPath(request);
  }

  private *candidates(role: Role, request: string, from: string, isImport = false) {
    const isBare = !/^[./]/.test(request);
    const isFolder = /(^|\/)\.{0,2}$/.test(request);

    for (const stem of this.stems(role, request, from, isImport)) {
      if (role !== 'script' || !isFolder) yield* this.spellings(role, stem);
      if (role === 'script') yield* this.entriesOf(stem);
    }

    // A package's `#names`, its own name, and packages that have no package.json.
    const found =
      role === 'script' && isBare && this.node.resolve(request, folderOf(from), isImport);

    if (found) yield found;
  }

  /** The scripts that may stand for a folder. */
  private entriesOf(folder: string): string[] {
    const { project } = this;
    const main = project.packageJson(folder) && this.node.resolve('./', folder);
    const endings = [...project.scriptExtensions, '.json'];

    return [
      ...(main ? [main] : []),
      ...endings.map((ending) => joinPath(folder, `index${ending}`)),
    ];
  }

  private spellings(role: Role, stem: string): string[] {
    const { dialect, scriptExtensions, styleExtensions } = this.project;
    const withEach = (path: string, endings: string[]) => endings.map((ending) => path + ending);
    const index = joinPath(stem, 'index');

    switch (role) {
      case 'script':
        return [
          ...(stem.endsWith('.js') ? withEach(stem.slice(0, -'.js'.length), scriptExtensions) : []),
          stem,
          ...withEach(stem, [...scriptExtensions, '.json']),
        ];
      case 'component':
        return [dialect.template, ...scriptExtensions].flatMap((ending) => [
          stem + ending,
          index + ending,
        ]);
      case 'template':
        return [stem, stem + dialect.template];
      case 'viewScript':
        return [stem, stem + dialect.viewScript];
      case 'style':
        return [
          stem,
          ...withEach(stem.replace(/\.(wxss|acss)$/, ''), styleExtensions),
          ...withEach(joinPath(folderOf(stem), `_${nameOf(stem)}`), ['', '.scss']),
        ];
      case 'asset':
        return [stem];
    }
  }

  private expandAlias(request: string): string {
    const [alias, target] =
      [...this.aliases]
        .filter(([key]) =>
          key.endsWith('*') ? request.startsWith(key.slice(0, -1)) : request === key,
        )
        .sort(([a], [b]) => b.length - a.length)[0] ?? [];

    if (alias === undefined || target === undefined) return request;

    return `/${joinPath(target.replace('*', () => request.slice(alias.length - 1)))}`;
  }

  /** Where a path in miniprogram_npm lies in node_modules, for when "Build npm" has not been run. */
  private installedCopies(path: string, role: Role, isImport: boolean): string[] {
    const match = /^(.*?)\bminiprogram_npm\/((?:@[^/]+\/)?[^/]+)(.*)$/.exec(path);
    if (!match) return [];

    const [, above = '', name = '', rest = ''] = match;
    const folder = joinPath(above, 'node_modules', name);
    const manifest = this.project.packageJson(folder);

    if (!manifest) return [];

    const field = (key: string) => manifest.get(key).string();

    const byNode = role === 'script' && this.node.resolve(name + rest, joinPath(above), isImport);

    // WeChat's tools know nothing of `exports`, so what that hides can still be reached.
    return [
      joinPath(folder, field('miniprogram') ?? 'miniprogram_dist', rest),
      ...(byNode && isWithin(byNode, folderOf(folder)) ? [byNode] : []),
      joinPath(folder, rest || (field('main') ?? '')),
    ];
  }
}
