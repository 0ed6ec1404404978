import { expireCrashes } from '@/server/analytics/crashes/record-crashes';
import { dropAbandonedSnapshots } from '@/server/analytics/store/copy-store';
import { expireFigures } from '@/server/analytics/store/expire-figures';
import { keptDays } from '@/server/analytics/store/limits';
import { DAY } from '@/server/core/clock';
import { unlessBackingUp } from '@/server/core/db/backup-lock';
import type { Platform } from '@/server/core/platform';
import { eraseTraces } from './erase-traces';
import { openStore } from './open-store';

export async function expireAnalytics(platform: Platform): Promise<void> {
  const { bulkDb: db, clock } = platform;
  const now = clock.now().getTime();
  await expireCrashes(db, new Date(now - keptDays.crashes * DAY));

  const store = await openStore(platform);
  await expireFigures(store, db, now);
  await unlessBackingUp(db, () => dropAbandonedSnapshots(store));

  // For an erasure whose own job gave up while ClickHouse was away.
  await eraseTraces(platform);
}
