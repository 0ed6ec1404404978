import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { checkSizes } from './bundle/sizes';
import { zipPackage } from './bundle/zip';
import { Refusal } from './findings/create';
import { FindingList } from './findings/list';
import { configFiles, displayRoot, locateProgram, type Selection } from './project/locate';
import { type Identity, readManifest } from './project/manifest';
import { type Progress, Project } from './project/project';
import { defaultSizeLimits, type Report, type SizeLimits } from './report';
import { openTree } from './source/open';

export interface BuildOptions extends Selection, Identity {
  limits?: SizeLimits;
  outDir?: string;
}

export async function buildPackage(
  path: string,
  options: BuildOptions = {},
  progress?: Progress,
): Promise<Report> {
  try {
    const tree = await openTree(path);
    const candidate = locateProgram(tree, options);
    const { kind } = candidate;
    const list = new FindingList();
    const project = new Project(tree, candidate, list, progress);
    const manifest = readManifest(project, options);
    const config = project.config(configFiles[kind]);
    const pages = kind === 'program' ? (config?.get('pages').requiredItems() ?? []) : [];

    if (options.kind && options.kind !== kind) {
      list.add('kindMismatch', null, { found: kind, expected: options.kind });
    }

    const { bytes, ...built } = zipPackage(
      {
        kind,
        dialect: project.dialect.name,
        name: 'main',
        root: '',
        independent: false,
        entry: null,
      },
      new Map(project.paths.map((file) => [file, project.bytes(file)])),
    );

    checkSizes([built], kind, options.limits ?? defaultSizeLimits, list);

    const facts = {
      declaredId: manifest.id,
      declaredVersion: manifest.version,
      minContainerVersion: manifest.minContainerVersion ?? '1.0.0',
      permissions: manifest.permissions.flatMap((field) => field.string() ?? []),
      apis: [],
      hosts: [],
      pages: pages.flatMap((field) => field.string() ?? []),
      packages: [built],
    };

    const findings = list.toArray();
    const ok = findings.every(({ severity }) => severity !== 'error');

    if (ok && options.outDir) {
      await mkdir(options.outDir, { recursive: true });
      await writeFile(join(options.outDir, `${built.hash}.zip`), bytes);
    }

    return { ok, kind, root: displayRoot(candidate.root), findings, facts };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;

    return { ok: false, kind: null, root: null, findings: [error.finding], facts: null };
  }
}
