import { expireCrashes } from '@/server/analytics/crashes/record-crashes';
import { DAY } from '@/server/core/clock';
import type { Platform } from '@/server/core/platform';
import { keptDays } from './limits';
import { expireFigures } from './store';

export async function expireAnalytics({ bulkDb: db, clock }: Platform): Promise<void> {
  const now = clock.now();

  await expireFigures(db, now);
  await expireCrashes(db, new Date(now.getTime() - keptDays.crashes * DAY));
}
