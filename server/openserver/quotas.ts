import { LRUCache } from 'lru-cache';
import { DAY, MINUTE } from '@/server/clock';
import { type Platform, perPlatform } from '@/server/platform';
import { Refusal } from '@/server/refusals/refusal';

const countsOf = perPlatform(
  () => new LRUCache<string, { period: number; calls: number }>({ max: 100_000 }),
);

/** Counts a call against a quota for this clock minute or UTC day, in this copy of the server. */
export function spendQuota(
  platform: Platform,
  key: string,
  per: 'minute' | 'day',
  most: number,
): void {
  if (platform.settings.demo) return;

  const period = Math.floor(platform.clock.now().getTime() / (per === 'minute' ? MINUTE : DAY));
  const counted = countsOf(platform).get(`${per} ${key}`);
  const calls = counted?.period === period ? counted.calls + 1 : 1;

  countsOf(platform).set(`${per} ${key}`, { period, calls });
  if (calls <= most) return;
  throw new Refusal(per === 'minute' ? 'openserver.minute_quota' : 'openserver.daily_quota', {
    most,
  });
}
