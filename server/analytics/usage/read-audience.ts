import { readContainerVersions } from '@/server/analytics/store/labels';
import { dateOf } from '@/server/core/calendar/calendar';
import { DAY } from '@/server/core/clock';
import { offeringOf } from '@/server/devices/distribution/program-offering';
import { byVersion } from '@/server/publishing/versions/by-version';
import type { ReportScope } from './report-scope';
import { upgradeDayOf } from './upgrade-day';

export function readTopPages({ figures, span }: ReportScope) {
  return figures.topPages(span, 10);
}

/** What the devices seen since the range began run now. Each device counts once. */
export async function readSpread({ figures, span, today }: ReportScope) {
  async function spreadBy(dimension: 'platform' | 'container') {
    const groups = await figures.lastSeen({ first: span.first, last: today }, dimension);
    return groups.map(({ name, count }) => ({ name, devices: count }));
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
  return groups.map(({ name, count }) => ({ version: name, devices: count }));
}

/** Distinct devices in each whole week, from Monday, and each whole month that the range touches. */
export async function readReach({ figures, span }: ReportScope) {
  async function by(unit: 'week' | 'month') {
    const periods = await figures.devicesBy(unit, span);
    return periods.map(({ first, distinct }) => ({ from: first * DAY, devices: distinct }));
  }

  const [weeks, months] = await Promise.all([by('week'), by('month')]);
  return { weeks, months };
}

/** Where launches came from. A source or a scene is null for those that named none. */
export async function readSources({ figures, span }: ReportScope) {
  const [sources, scenes] = await Promise.all([
    figures.launchesBy('source', span, 20),
    figures.launchesBy('scene', span, 20),
  ]);

  return {
    launches: sources[0]?.all ?? 0,
    sources: sources.map(({ key, launches }) => ({ source: key || null, launches })),
    scenes: scenes.map(({ key, launches }) => ({ scene: key || null, launches })),
  };
}

export async function readFilters(scope: ReportScope) {
  const { platform, superappId, selection } = scope;
  const upgradeDay = await upgradeDayOf(scope);
  const offering = selection.kind === 'program' && (await offeringOf(platform, selection.scope));

  return {
    versions: offering ? [...offering.releasedVersions].sort(byVersion) : [],
    containers: (await readContainerVersions(platform.db, superappId)).sort(byVersion),
    timeZone: scope.timeZone,
    hasSampleTraffic: platform.settings.demo,
    /** Sources, sessions, custom events, funnels and requests begin on this date. Null if they were always counted. */
    upgradedOn: upgradeDay === undefined ? null : dateOf(upgradeDay),
  };
}
