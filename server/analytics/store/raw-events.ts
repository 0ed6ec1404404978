import { sql } from 'drizzle-orm';
import { DAY } from '@/server/clock';
import type { Database, Queryable } from '@/server/db/connect';
import { given } from '@/server/db/unnest';
import { dateOf } from '../calendar';
import type { Batch, DeviceEvent } from '../events';

const partitionPrefix = 'analytics_events_';

const partitionsOf = new WeakMap<Database, Set<number>>();

/** One partition for each UTC day. Made outside the transaction, whose locks last longer. */
export async function ensurePartitions(db: Database, batches: Batch[]): Promise<void> {
  const made = partitionsOf.get(db) ?? new Set();
  partitionsOf.set(db, made);

  for (const { events } of batches) {
    for (const { at } of events) {
      const day = Math.floor(at / DAY);
      if (made.has(day)) continue;

      await db.transaction(async (tx) => {
        await tx.execute(sql`select pg_advisory_xact_lock(hashtext('atrium.partitions'))`);
        await tx.execute(
          sql.raw(`
            create table if not exists "${partitionPrefix}${dateOf(day)}"
            partition of analytics_events
            for values from ('${dateOf(day)} 00:00Z') to ('${dateOf(day + 1)} 00:00Z')`),
        );
      });
      made.add(day);
    }
  }
}

export async function dropPartitionsBefore(db: Database, day: number): Promise<void> {
  const expired = await db.execute<{ name: string }>(sql`
    select relname as name from pg_inherits join pg_class on oid = inhrelid
    where inhparent = 'analytics_events'::regclass and relname < ${partitionPrefix + dateOf(day)}`);

  for (const { name } of expired) {
    await db.execute(sql`drop table if exists ${sql.identifier(name)}`);
  }
}

type Sent = { batch: Batch; event: DeviceEvent };

const flatten = (batches: Batch[]): Sent[] =>
  batches.flatMap((batch) => batch.events.map((event) => ({ batch, event })));

const identity: Parameters<typeof given<Sent>>[1] = {
  appid: ['text', ({ batch }) => batch.appid],
  id: ['uuid', ({ event }) => event.id],
  at: ['float8', ({ event }) => event.at],
};

/** Notes the events' ids, and returns as `appid id` those that were not known before. */
export async function claimIds(db: Queryable, batches: Batch[]): Promise<Set<string>> {
  const [row] = await db.execute<{ names: string | null }>(sql`
    with claimed as (
      insert into analytics_event_ids (appid, id, at)
      select appid, id, to_timestamp(at / 1000) from ${given(flatten(batches), identity)}
      on conflict do nothing
      returning appid, id
    )
    select string_agg(appid || ' ' || id, ',') as names from claimed`);
  return new Set(row?.names?.split(','));
}

/** So that an event which was turned away is not taken for a duplicate when it comes again. */
export async function releaseIds(db: Queryable, batches: Batch[]): Promise<void> {
  const sent = flatten(batches);
  if (sent.length === 0) return;

  await db.execute(sql`
    delete from analytics_event_ids stored using ${given(sent, identity)}
    where (stored.id, stored.appid) = (given.id, given.appid)`);
}

export function detailOf(event: DeviceEvent): string {
  if (event.type === 'launch') return event.start;
  if (event.type === 'page') return event.path;
  return `${event.message}\n${event.stack}`;
}

export async function insertRawEvents(db: Queryable, batches: Batch[]): Promise<void> {
  await db.execute(sql`
    insert into analytics_events
      (appid, id, at, device, type, version, platform, container, launch_id, duration_ms, detail)
    select appid, id, to_timestamp(at / 1000), device, type, version, platform, container,
      launch_id, duration_ms, detail
    from ${given(flatten(batches), {
      ...identity,
      device: ['uuid', ({ batch }) => batch.device],
      type: ['text', ({ event }) => event.type],
      version: ['text', ({ event }) => event.version],
      platform: ['text', ({ batch }) => batch.platform],
      container: ['text', ({ batch }) => batch.container],
      launch_id: ['uuid', ({ event }) => (event.type === 'launch' ? null : event.launchId)],
      duration_ms: ['int', ({ event }) => (event.type === 'launch' ? event.durationMs : null)],
      detail: ['text', ({ event }) => detailOf(event)],
    })}`);
}
