import { inArray, sql } from 'drizzle-orm';
import { after, DAY } from '@/server/core/clock';
import { tally } from '@/server/core/db/tally';
import type { Platform } from '@/server/core/platform';
import { isActive, type KeyLife } from './key-life';
import { keyUsage } from './tables';

const dayOf = (instant: Date) => instant.toISOString().slice(0, 10);
const daysShown = 14;

const uses = tally<string>(async ({ db }, sums) => {
  await db
    .insert(keyUsage)
    .values(
      sums.map(({ entry, count, at }) => ({
        keyId: entry,
        day: dayOf(at),
        uses: count,
        lastUsedAt: at,
      })),
    )
    .onConflictDoUpdate({
      target: [keyUsage.keyId, keyUsage.day],
      set: {
        uses: sql`${keyUsage.uses} + excluded.uses`,
        lastUsedAt: sql`greatest(${keyUsage.lastUsedAt}, excluded.last_used_at)`,
      },
    });
});

export function countKeyUse(platform: Platform, keyId: string): void {
  uses(platform).add(keyId, keyId);
}

/** Adds to each key whether it works, when it was last used, and its uses on each recent day. */
export async function withUsage<Key extends KeyLife & { id: string }>(
  platform: Platform,
  keys: Key[],
) {
  await uses(platform).flush();

  const now = platform.clock.now();
  const days = Array.from({ length: daysShown }, (_, n) =>
    dayOf(after(now, (n + 1 - daysShown) * DAY)),
  );
  const rows = await platform.db
    .select()
    .from(keyUsage)
    .where(
      inArray(
        keyUsage.keyId,
        keys.map((key) => key.id),
      ),
    )
    .orderBy(keyUsage.day);

  return keys.map(({ ended, ...key }) => {
    const own = rows.filter((row) => row.keyId === key.id);
    return {
      ...key,
      active: isActive({ ended, endsAt: key.endsAt }, now),
      lastUsedAt: own.at(-1)?.lastUsedAt ?? null,
      usage: days.map((day) => ({ day, uses: own.find((row) => row.day === day)?.uses ?? 0 })),
    };
  });
}
