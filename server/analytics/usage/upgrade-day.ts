import { readStoreRow } from '@/server/analytics/store/store-row';
import { dayOf, type Span } from '@/server/core/calendar/calendar';
import type { Platform } from '@/server/core/platform';

/** Figures that were carried over tell a device's visits apart only within this many days. */
const carriedRangeDays = 92;

/** The day on which figures were carried over from PostgreSQL, if any were. */
export async function upgradeDayOf({
  platform,
  timeZone,
}: {
  platform: Platform;
  timeZone: string;
}) {
  const { upgradedAt } = await readStoreRow(platform.db);
  return upgradedAt ? dayOf(upgradedAt.getTime(), timeZone) : undefined;
}

/** The first day of the span from which its distinct devices can be counted exactly. */
export function devicesCountedFrom({ first, last }: Span, upgradeDay = -Infinity): number {
  return Math.max(first, Math.min(upgradeDay, last - carriedRangeDays + 1));
}
