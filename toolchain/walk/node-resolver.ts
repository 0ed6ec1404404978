import enhancedResolve, { type FileSystem, type Resolver } from 'enhanced-resolve';
import type { Project } from '../project/project';
import { decodeText } from '../source/decode';
import { folderOf, joinPath } from '../source/paths';

/** Node's rules for `main`, `exports` and `imports`, over a project's files and no others. */
export class NodeResolver {
  private readonly resolvers = new Map<string, Resolver>();

  constructor(private readonly project: Project) {}

  /** `isImport` chooses between the conditions `import` and `require`. */
  resolve(request: string, folder: string, isImport = false): string | undefined {
    try {
      const resolver = this.resolverFor(isImport ? 'import' : 'require');
      const path = resolver.resolveSync({}, `/${folder}`, request);

      return path ? joinPath(path) : undefined;
    } catch {
      // The library throws for whatever it cannot find. The caller reports that.
      return undefined;
    }
  }

  private resolverFor(condition: string): Resolver {
    const resolver =
      this.resolvers.get(condition) ??
      enhancedResolve.ResolverFactory.createResolver({
        fileSystem: this.fileSystem(),
        useSyncFileSystemCalls: true,
        symlinks: false,
        extensions: [...this.project.scriptExtensions, '.json'],
        // Not `node`, whose builds need Node's own modules, nor `browser`, whose builds need a window.
        conditionNames: ['miniprogram', condition],
      });

    this.resolvers.set(condition, resolver);

    return resolver;
  }

  /** Folders in node_modules are not listed, so whatever is no file counts as one. */
  private fileSystem(): FileSystem {
    const { project } = this;

    function statSync(path: string) {
      const isFile = project.has(joinPath(path));

      return { isFile: () => isFile, isDirectory: () => !isFile };
    }

    function readJsonSync(written: string): unknown {
      const path = joinPath(written);

      if (!project.packageJson(folderOf(path)))
        throw Object.assign(new Error(`There is no ${path}.`), { code: 'ENOENT' });

      return JSON.parse(decodeText(path, project.bytes(path)).text);
    }

    return { statSync, readJsonSync } as unknown as FileSystem;
  }
}
