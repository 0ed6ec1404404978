import { periodsOf } from '@/server/core/calendar/calendar';
import { MINUTE } from '@/server/core/clock';
import type { ReportScope } from './report-scope';

export async function readLastHour({ figures, now, timeZone }: ReportScope) {
  const last = Math.floor(now / MINUTE);
  const span = { first: last - 59, last };

  const traffic = await figures.trafficByPeriod('minute', span);
  const minutes = traffic.byKey();

  return {
    timeZone,
    times: periodsOf(span).map((minute) => minute * MINUTE),
    totals: traffic.total().totals,
    points: periodsOf(span).map((minute) => minutes.get(minute)?.totals ?? null),
  };
}
