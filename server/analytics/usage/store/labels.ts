import { eq, sql } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { prepared } from '@/server/core/db/prepared';
import { given } from '@/server/core/db/unnest';
import type { Batch } from '@/server/core/telemetry/events';
import { other } from '@/server/core/telemetry/vocabulary';
import { maxContainerVersions, maxPagePaths } from '../limits';
import { labels } from '../tables';

/** For each scope, its labels with the day on which each was last used. */
type KnownLabels = Map<string, Map<string, number>>;

export async function readLabels(db: Queryable, batches: Batch[]): Promise<KnownLabels> {
  const scopes = [...new Set(batches.flatMap(({ appid, superappId }) => [appid, superappId]))];
  const known: KnownLabels = new Map(scopes.map((scope) => [scope, new Map()]));

  const stored = await prepared(db).execute<{ scope: string; label: string; day: number }>(sql`
    select scope, label, last_day as day from analytics_labels
    where scope = any(${sql.param(scopes)}::text[])`);
  for (const { scope, label, day } of stored) known.get(scope)?.set(label, day);

  return known;
}

/**
 * Anyone may send any container version or path, and each would make rows of its own. Those beyond
 * a fixed number are counted together as "other".
 */
export async function withBoundedLabels<Given extends Batch>(
  db: Queryable,
  batches: Given[],
  known: KnownLabels,
  today: number,
): Promise<Given[]> {
  const touched: { scope: string; label: string }[] = [];

  function admit(scope: string, label: string, most: number): string {
    const days = known.get(scope);
    if (!days || (!days.has(label) && days.size >= most)) return other;

    if (days.get(label) !== today) touched.push({ scope, label });
    days.set(label, today);
    return label;
  }

  const bounded = batches.map((batch) => ({
    ...batch,
    container: admit(batch.superappId, batch.container, maxContainerVersions),
    events: batch.events.map((event) => {
      if (event.type !== 'page') return event;

      const path = admit(batch.appid, event.path, maxPagePaths);
      return path === event.path ? event : { ...event, path };
    }),
  }));

  if (touched.length > 0) {
    await prepared(db).execute(sql`
      insert into analytics_labels (scope, label, last_day)
      select scope, label, ${today}::int from ${given(touched, {
        scope: ['text', (row) => row.scope],
        label: ['text', (row) => row.label],
      })}
      on conflict (scope, label) do update set last_day = excluded.last_day`);
  }
  return bounded;
}

export async function readContainerVersions(db: Queryable, superappId: string): Promise<string[]> {
  const rows = await db.select().from(labels).where(eq(labels.scope, superappId));
  return rows.map(({ label }) => label);
}
