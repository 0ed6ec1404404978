import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { BuildOptions } from '../build';
import { buildPackageIsolated } from '../isolated';
import type { PackageFacts, Report } from '../report';
import { checkComponents, resolvePlugin } from './resolve';

export interface LocalPlugin {
  alias: string;
  id: string;
  version: string;
  facts: PackageFacts;
}

const usesDev = ({ facts }: Report) => facts?.plugins?.some(({ range }) => range === 'dev');

/**
 * Builds a program with no superapp at hand. A plug-in whose version is "dev" is built from the
 * same project, and any other is absent. Of a plug-in and its sample host, the host is meant.
 */
export async function buildProject(path: string, options: BuildOptions) {
  const report = await buildHost(path, options);
  const beside = usesDev(report) ? await buildPluginBeside(path, report, options) : undefined;
  const findings = [...report.findings, ...(beside?.findings ?? [])];
  const plugins: LocalPlugin[] = [];

  for (const need of report.facts?.plugins ?? []) {
    if (need.range === 'dev' && beside?.facts) {
      const plugin = { alias: need.alias, id: need.provider, version: 'dev', facts: beside.facts };

      plugins.push(plugin);
      findings.push(...checkComponents(need, plugin));
    } else {
      findings.push(...resolvePlugin(need, undefined).findings);
    }
  }

  const ok = findings.every(({ severity }) => severity !== 'error');

  return { report: { ...report, ok, findings }, plugins };
}

async function buildHost(path: string, options: BuildOptions): Promise<Report> {
  const found = await buildPackageIsolated(path, options);

  if (found.kind !== 'plugin') return found;

  const host = await buildPackageIsolated(path, { ...options, kind: 'program' });

  return usesDev(host) ? host : found;
}

async function buildPluginBeside(path: string, host: Report, options: BuildOptions) {
  const sibling = join(path, '..', 'plugin');

  const places = [
    { path, root: posix.dirname(host.root ?? '.') },
    ...(existsSync(join(sibling, 'plugin.json')) ? [{ path: sibling, root: undefined }] : []),
  ];

  for (const place of places) {
    const root = place.root === '.' ? undefined : place.root;
    const report = await buildPackageIsolated(place.path, { ...options, root, kind: 'plugin' });

    if (report.kind === 'plugin') return report;
  }

  return undefined;
}
