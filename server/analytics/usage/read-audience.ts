import { offeringOf } from '@/server/devices/distribution/program-offering';
import { byVersion } from '@/server/publishing/versions/by-version';
import type { ReportScope } from './report-scope';
import { readContainerVersions } from './store';

export function readTopPages({ figures, span }: ReportScope) {
  return figures.topPages(span, 10);
}

/** What the devices seen since the range began run now. Each device counts once. */
export async function readSpread({ figures, span, today }: ReportScope) {
  async function spreadBy(dimension: 'platform' | 'container') {
    const groups = await figures.lastSeen({ first: span.first, last: today }, dimension);
    return [...groups].map(([name, devices]) => ({ name, devices }));
  }

  const [platforms, containers] = await Promise.all([spreadBy('platform'), spreadBy('container')]);
  return {
    platforms: platforms.sort((a, b) => b.devices - a.devices),
    containers: containers.sort((a, b) => byVersion(a.name, b.name)),
  };
}

/** The devices that were seen in the range, by the version that each ran last. */
export async function readInstalled({ figures, span }: ReportScope) {
  const groups = await figures.lastSeen(span, 'version');
  return [...groups].map(([version, devices]) => ({ version, devices }));
}

export async function readFilters({ platform, superappId, selection }: ReportScope) {
  const offering = selection.kind === 'program' && (await offeringOf(platform, selection.scope));

  return {
    versions: offering ? [...offering.releasedVersions].sort(byVersion) : [],
    containers: (await readContainerVersions(platform.db, superappId)).sort(byVersion),
    hasSampleTraffic: platform.settings.demo,
  };
}
