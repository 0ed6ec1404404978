import { DAY } from '@/server/clock';
import { expireCrashes } from '@/server/crashes/record-crashes';
import type { Platform } from '@/server/platform';
import { keptDays } from './limits';
import { expireFigures } from './store';

export async function expireAnalytics({ bulkDb: db, clock }: Platform): Promise<void> {
  const now = clock.now();

  await expireFigures(db, now);
  await expireCrashes(db, new Date(now.getTime() - keptDays.crashes * DAY));
}
