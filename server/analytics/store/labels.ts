import { inArray, sql } from 'drizzle-orm';
import { LRUCache } from 'lru-cache';
import type { Queryable } from '@/server/core/db/connect';
import { prepared } from '@/server/core/db/prepared';
import { given } from '@/server/core/db/unnest';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';
import { other } from '@/server/core/telemetry/vocabulary';
import { maxContainerVersions, maxLaunchSources, maxPagePaths } from './limits';
import { labels } from './tables';

const anonymous = (scope: string) => `${scope} anonymous`;

type Admit = (batch: Batch, scope: string, label: string, max: number) => string;

/** Passes each label of a batch through `admit`, and gives the batch with what that returned. */
function relabel(batch: Batch, admit: Admit): Batch {
  function relabelEvent(event: DeviceEvent): DeviceEvent {
    if (event.type === 'page') {
      const path = admit(batch, batch.appid, event.path, maxPagePaths);
      return path === event.path ? event : { ...event, path };
    }
    if (event.type !== 'launch' || !event.source) return event;

    const source = admit(batch, `${batch.appid} sources`, event.source, maxLaunchSources);
    return source === event.source ? event : { ...event, source };
  }

  const container = admit(batch, batch.superappId, batch.container, maxContainerVersions);
  return { ...batch, container, events: batch.events.map(relabelEvent) };
}

/**
 * Anyone may send any container version, path or source, and each would make rows of its own. Those
 * beyond a fixed number count together as "other". Anonymous batches have places of their own.
 */
export class Labels {
  /** For each scope, its labels with the day on which each was last used. As read on `day`. */
  private readonly known = new LRUCache<string, Map<string, number>>({ max: 20_000 });
  private day = 0;

  /** After a transaction that may not have committed. */
  forget(): void {
    this.known.clear();
  }

  /** The caller holds the commit lock. */
  async bound(tx: Queryable, batches: Batch[], today: number): Promise<Batch[]> {
    if (today !== this.day) this.forget();
    this.day = today;

    // Another replica may have added labels, so a scope is read again before one is added here.
    const stale = new Set<string>();
    const bounded = this.admitAll(batches, (scopes) => {
      for (const scope of scopes) stale.add(scope);
    });
    if (stale.size === 0) return bounded;

    await this.read(tx, [...stale]);
    const touched: { scope: string; label: string }[] = [];
    const result = this.admitAll(batches, ([scope], label) => {
      this.known.get(scope)?.set(label, today);
      touched.push({ scope, label });
    });

    await prepared(tx).execute(sql`
      insert into analytics_labels (scope, label, last_day)
      select distinct scope, label, ${today}::int from ${given(touched, {
        scope: ['text', (row) => row.scope],
        label: ['text', (row) => row.label],
      })}
      on conflict (scope, label) do update set last_day = excluded.last_day`);
    return result;
  }

  /** `use` is told of each label that is new today, with the scope that it takes a place in first. */
  private admitAll(batches: Batch[], use: (scopes: [string, string], label: string) => void) {
    const admit: Admit = ({ user }, scope, label, max) => {
      if (this.known.get(scope)?.get(label) === this.day) return label;

      const own = user ? scope : anonymous(scope);
      const days = this.known.get(own);
      if (days?.get(label) === this.day) return label;

      const isFull = days && !days.has(label) && days.size >= max;
      if (isFull) return this.known.get(scope)?.has(label) ? label : other;

      use([own, scope], label);
      return label;
    };
    return batches.map((batch) => relabel(batch, admit));
  }

  private async read(tx: Queryable, scopes: string[]) {
    const stored = await tx.select().from(labels).where(inArray(labels.scope, scopes));

    for (const scope of scopes) this.known.set(scope, new Map());
    for (const { scope, label, lastDay } of stored) this.known.get(scope)?.set(label, lastDay);
  }
}

export async function readContainerVersions(db: Queryable, superappId: string): Promise<string[]> {
  const scopes = [superappId, anonymous(superappId)];
  const rows = await db
    .selectDistinct({ label: labels.label })
    .from(labels)
    .where(inArray(labels.scope, scopes));
  return rows.map(({ label }) => label);
}
