import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { normaliseFiles } from './bundle/normalise';
import { selectFiles } from './bundle/select';
import { checkSizes } from './bundle/sizes';
import { type Bundle, zipPackage } from './bundle/zip';
import { checkContainerVersion } from './checks/container-version';
import { checkHosts } from './checks/hosts';
import { checkPackedText } from './checks/packed-text';
import { checkPermissions } from './checks/permissions';
import { checkPolicy, type ProgramPolicy } from './checks/policy';
import { checkServices } from './checks/services';
import type { CodeIndex } from './compile/code-index';
import { compileCode } from './compile/compile';
import { describeApp } from './compile/units';
import { FatalFinding, storable } from './findings/create';
import { FindingList } from './findings/list';
import { configFiles, displayRoot, locateProgram, type Selection } from './project/locate';
import { type Identity, readManifest } from './project/manifest';
import { type Progress, Project } from './project/project';
import { defaultSizeLimits, type PackageFacts, type Report, type SizeLimits } from './report';
import { openTree } from './source/open';
import type { FileTree } from './source/tree';
import { readGame } from './structure/game';
import { mainPackage, packageOf, readSubpackages } from './structure/layout';
import { readPlugin } from './structure/plugin';
import { readProgram } from './structure/program';
import { readWebBundle } from './structure/web';
import { walk } from './walk/walk';
import { Walker } from './walk/walker';

export interface BuildOptions extends Selection, Identity {
  limits?: SizeLimits;
  policy?: ProgramPolicy;
  outDir?: string;
  /** For `atrium run`, which shows how far a faulty program gets. */
  writesDespiteErrors?: boolean;
}

const structureReaders = {
  program: readProgram,
  game: readGame,
  plugin: readPlugin,
  web: readWebBundle,
};

const maxUnusedFiles = 200;

/** Checks and packs in this process. Servers and commands call `buildPackageIsolated` instead. */
export async function buildPackage(
  source: string | FileTree,
  options: BuildOptions = {},
  progress?: Progress,
): Promise<Report> {
  try {
    const tree = typeof source === 'string' ? await openTree(source) : source;
    const candidate = locateProgram(tree, options);
    const project = new Project(tree, candidate, new FindingList(), progress);
    const built = await checkAndPack(project, options);
    const findings = project.findings.toArray();
    const ok = findings.every(({ severity }) => severity !== 'error');

    if ((ok || options.writesDespiteErrors) && built && options.outDir) {
      await writeBundles(built.bundles, options.outDir);
    }

    return {
      ok,
      kind: project.kind,
      root: displayRoot(candidate.root),
      findings,
      facts: built?.facts ?? null,
    };
  } catch (error) {
    if (!(error instanceof FatalFinding)) throw error;

    return { ok: false, kind: null, root: null, findings: [error.finding], facts: null };
  }
}

async function checkAndPack(
  project: Project,
  options: BuildOptions,
): Promise<{ facts: PackageFacts; bundles: Bundle[] } | null> {
  const { kind, findings } = project;

  if (options.kind && options.kind !== kind) {
    findings.add('kindMismatch', null, { found: kind, expected: options.kind });
  }

  const hasManifest = project.has('manifest.json');
  const manifestConfig = hasManifest ? project.config('manifest.json') : null;
  const manifest = readManifest(manifestConfig, findings, options);
  const config = project.config(configFiles[kind]);
  const isSplittable = kind === 'program' || kind === 'game';
  const walker = new Walker(
    project,
    config && isSplittable ? readSubpackages(project, config) : [],
  );
  const { usage, reached } = walker;

  reached.add(configFiles[kind]);
  if (hasManifest) reached.add('manifest.json');

  if (!config || (hasManifest && !manifestConfig)) {
    // Any other finding could be a false echo of this one. Its quoted line may hold a secret, though.
    checkPackedText(project, [...reached], usage);
    return null;
  }

  const { entry, pages, offers } = structureReaders[kind](walker, config);

  walk(walker);

  const { packed, unused } = selectFiles(project, reached);

  checkPackedText(project, packed, usage);

  const files = normaliseFiles(project, packed);
  const code = await compileCode(walker, files);
  const app = isSplittable ? describeApp(project, pages, entry) : undefined;
  const bundles = zipPackages(walker, files, { ...code, app }, entry);

  checkSizes(bundles, kind, options.limits ?? defaultSizeLimits, findings);

  const facts: PackageFacts = {
    declaredId: manifest.id,
    declaredVersion: manifest.version,
    minContainerVersion: checkContainerVersion(manifest.minContainerVersion, usage, findings),
    permissions: checkPermissions(manifest, kind === 'web' ? null : config, usage, findings),
    apis: [...usage.reachedApis(project.dialect).keys()].sort(),
    hosts: checkHosts(usage, findings, options.policy?.domains),
    pages: pages.map(storable),
    unusedFiles: unused.slice(0, maxUnusedFiles),
    plugins: kind === 'program' ? walker.plugins.toArray() : undefined,
    offers,
    packages: bundles.map(({ bytes: _bytes, ...built }) => built),
  };

  checkServices(usage, findings);

  if (options.policy) checkPolicy(options.policy, usage, facts.hosts, project);

  return { facts, bundles };
}

function zipPackages(
  { project, subpackages }: Walker,
  files: Map<string, Uint8Array>,
  code: CodeIndex,
  entry: string | null,
): Bundle[] {
  const owned = [...files].map(([path, bytes]) => ({
    path,
    bytes,
    owner: packageOf(path, subpackages),
  }));

  return [mainPackage, ...subpackages].map((spec) => {
    const own = owned.filter(({ owner }) => owner === spec);

    const share = <Entry>(entries: Record<string, Entry>) =>
      Object.fromEntries(
        Object.entries(entries).filter(([path]) => packageOf(path, subpackages) === spec),
      );

    const header = {
      kind: project.kind,
      dialect: project.dialect.name,
      name: storable(spec.name),
      root: storable(spec.root),
      independent: spec.independent,
      entry: spec === mainPackage ? entry : null,
      code: {
        modules: share(code.modules),
        units: share(code.units),
        styledData: code.styledData,
        isRelocated: code.isRelocated,
        app: spec === mainPackage || spec.independent ? code.app : undefined,
      },
    };

    return zipPackage(header, new Map(own.map(({ path, bytes }) => [path, bytes])));
  });
}

/** A file that is named by its hash never exists half written. */
async function writeBundles(bundles: Bundle[], folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });

  for (const { hash, bytes } of bundles) {
    const draft = join(folder, `${hash}.${process.pid}.tmp`);

    await writeFile(draft, bytes);
    await rename(draft, join(folder, `${hash}.zip`));
  }
}
