import semver from 'semver';
import type { FindingCode } from '../findings/catalog';
import { createFinding, type Params } from '../findings/create';
import type { Finding, PackageFacts, PluginNeed } from '../report';

export interface PluginVersion {
  version: string;
  facts: PackageFacts;
}

/** What is known of the plug-in that a declaration names. */
export interface Provider<Version> {
  name: string;
  isGranted: boolean;
  /** Those that a program may be pinned to. */
  versions: Version[];
}

const maxNamed = 10;

/** Picks the highest version in the declared range, or says why there is none to use. */
export function resolvePlugin<Version extends PluginVersion>(
  need: PluginNeed,
  provider: Provider<Version> | undefined,
): { chosen?: Version; findings: Finding[] } {
  const { alias, range, file, line } = need;
  const about = { name: alias, provider: need.provider, range, plugin: provider?.name ?? '' };
  const finding = (code: FindingCode, params?: Params) =>
    createFinding(code, { ...about, ...params }, { file, line });

  if (!provider) return { findings: [finding('pluginAbsent')] };
  if (!provider.isGranted) return { findings: [finding('pluginNotGranted')] };

  const offered = provider.versions.toSorted((a, b) => semver.rcompare(a.version, b.version));
  const chosen = offered.find(({ version }) => semver.satisfies(version, range));

  if (!chosen) {
    const available = offered.slice(0, maxNamed).map(({ version }) => version);
    const params = { count: available.length, available: available.join(', ') };

    return { findings: [finding(range === 'dev' ? 'pluginDev' : 'pluginNoMatch', params)] };
  }

  return {
    chosen,
    findings: [
      finding('pluginPinned', { version: chosen.version }),
      ...checkComponents(need, chosen),
    ],
  };
}

export function checkComponents(need: PluginNeed, { version, facts }: PluginVersion): Finding[] {
  // A version that was checked by an earlier Atrium does not tell what it offers.
  const offered = facts.offers?.components ?? need.components;

  return need.components
    .filter((component) => !offered.includes(component))
    .map((component) =>
      createFinding('pluginComponent', { name: need.alias, version, component }, need),
    );
}
