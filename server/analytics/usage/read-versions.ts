import { periodsOf } from '@/server/core/calendar/calendar';
import { DAY } from '@/server/core/clock';
import { byVersion } from '@/server/publishing/versions/by-version';
import { totalsOf } from './read-overview';
import type { ReportScope } from './report-scope';
import { figuresOf } from './store';

/** Every version that was in use, whichever one the other reports are filtered by. */
export async function readVersions({ platform, selection, span }: ReportScope) {
  const figures = figuresOf(platform.db, { ...selection, version: undefined });

  const [traffic, active, crashed] = await Promise.all([
    figures.traffic('day', span, 'version'),
    figures.devices('active', span, 'version'),
    figures.devices('crashed', span, 'version'),
  ]);

  const versions = [...traffic.byGroup()].map(([version, ofVersion]) => ({
    version,
    ...totalsOf(ofVersion, active.get(version)?.distinct, crashed.get(version)?.distinct),
    dailyDevices: periodsOf(span).map((day) => active.get(version)?.byDay.get(day) ?? 0),
  }));

  return {
    times: periodsOf(span).map((day) => day * DAY),
    versions: versions.sort((a, b) => byVersion(a.version, b.version)),
  };
}
