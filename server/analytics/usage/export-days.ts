import { dateOf, periodsOf } from '@/server/core/calendar/calendar';
import { csvOfRows } from '@/server/core/csv/write-csv';
import { startKinds } from '@/server/core/telemetry/vocabulary';
import { readDays, totalsOf } from './read-overview';
import { programReport, type ReportScope, superappReport } from './report-scope';

/** One line for each day that has data. */
async function exportDays({ figures, span }: ReportScope) {
  const { traffic, days } = await readDays(figures, span, span.first);
  const byDay = traffic.byKey();

  const items = periodsOf(span).flatMap((day, index) => {
    const ofDay = byDay.get(day);
    return ofDay ? [{ date: dateOf(day), ...totalsOf(ofDay), ...days[index] }] : [];
  });
  type Item = (typeof items)[number];

  const startColumns = startKinds.flatMap((kind) =>
    (['mean', 'p50', 'p95'] as const).map((figure) => [
      `${kind}_start_${figure}_ms`,
      (item: Item) => item[kind][figure],
    ]),
  );

  return csvOfRows<Item>(items, {
    date: (item) => item.date,
    launches: (item) => item.launches,
    active_devices: (item) => item.activeDevices,
    new_devices: (item) => item.newDevices,
    crashes: (item) => item.crashes,
    crashed_launches: (item) => item.crashedLaunches,
    crashed_devices: (item) => item.crashedDevices,
    crash_rate: (item) => item.crashRate,
    errors: (item) => item.errors,
    page_views: (item) => item.pageViews,
    ...Object.fromEntries(startColumns),
  });
}

export const exportProgramDays = programReport(exportDays);
export const exportSuperappDays = superappReport(exportDays);
