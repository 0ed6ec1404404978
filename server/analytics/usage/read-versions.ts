import { figuresOf } from '@/server/analytics/store/read-figures';
import { periodsOf } from '@/server/core/calendar/calendar';
import { DAY } from '@/server/core/clock';
import { byVersion } from '@/server/publishing/versions/by-version';
import { totalsOf } from './read-overview';
import type { ReportScope } from './report-scope';
import { devicesCountedFrom, upgradeDayOf } from './upgrade-day';

/** Every version that was in use, whichever one the other reports are filtered by. */
export async function readVersions(scope: ReportScope) {
  const { store, selection, span } = scope;
  const since = devicesCountedFrom(span, await upgradeDayOf(scope));
  const figures = figuresOf(store, { ...selection, version: undefined });

  const [traffic, devices] = await Promise.all([
    figures.trafficByVersion(span),
    figures.devices(span, since, 'version'),
  ]);

  const versions = [...traffic.byKey()].map(([version, ofVersion]) => ({
    version,
    ...totalsOf(ofVersion, devices.get(version)?.active, devices.get(version)?.crashed),
    dailyDevices: periodsOf(span).map(
      (day) => devices.get(version)?.byDay.get(day)?.activeDevices ?? 0,
    ),
  }));

  return {
    times: periodsOf(span).map((day) => day * DAY),
    versions: versions.sort((a, b) => byVersion(a.version, b.version)),
  };
}
