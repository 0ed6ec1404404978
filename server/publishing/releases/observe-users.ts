import { and, inArray, sql } from 'drizzle-orm';
import { SECOND } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { prepared } from '@/server/core/db/prepared';
import { enqueue, isDueLater } from '@/server/core/db/queue';
import { given } from '@/server/core/db/unnest';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';
import { isShown } from './find-rollout';
import { type Rollout, rollouts, type Tally } from './tables';
import { sideOf, tallyEvent, type UserRecord } from './tally-user';

async function readRecords(tx: Queryable, rolloutId: string, names: string[]) {
  const rows = await prepared(tx).execute<{ name: string; record: unknown }>(sql`
    select stored.* from ${given(names, { name: ['text', (name) => name] })},
    lateral (
      select name, record from rollout_users
      where rollout_id = ${rolloutId} and name = given.name
      limit 1
    ) stored`);
  return new Map(rows.map(({ name, record }) => [name, record as UserRecord]));
}

async function save(tx: Queryable, id: string, records: [string, UserRecord][], tallies: Tally[]) {
  await prepared(tx).execute(sql`
    with users as (
      insert into rollout_users (rollout_id, name, record)
      select ${id}, name, record::jsonb from ${given(records, {
        name: ['text', ([name]) => name],
        record: ['text', ([, record]) => JSON.stringify(record)],
      })}
      on conflict (rollout_id, name) do update set record = excluded.record
    )
    insert into rollout_tallies as stored (rollout_id, measure, stratum, side, band, count)
    select ${id}, measure, stratum, side, band, count(*) from ${given(tallies, {
      measure: ['text', (tally) => tally.measure],
      stratum: ['text', (tally) => tally.stratum],
      side: ['text', (tally) => tally.side],
      band: ['int', (tally) => tally.band],
    })}
    group by measure, stratum, side, band
    on conflict (rollout_id, measure, stratum, side, band)
    do update set count = stored.count + excluded.count`);
}

/**
 * Adding a job wakes every worker pool, so one that will start after this commit is left to do.
 * Should the commit outlast the margin, these counts are judged with the next batch's.
 */
async function askForJudgement(tx: Queryable, rolloutId: string) {
  const key = `judge ${rolloutId}`;
  if (await isDueLater(tx, key, 300)) return;

  await enqueue(tx, 'judge_rollout', { rolloutId }, { delayMs: SECOND, key });
}

/** The launches by time, each followed by its own crashes. */
function inTurn(events: DeviceEvent[]): DeviceEvent[] {
  const launches = events.filter((event) => event.type === 'launch').sort((a, b) => a.at - b.at);
  const places = new Map(launches.map(({ id }, index) => [id, index]));

  function placeOf(event: DeviceEvent): number {
    if (event.type !== 'crash') return places.get(event.id) ?? 0;
    return (places.get(event.launchId) ?? launches.findLastIndex(({ at }) => at <= event.at)) + 0.5;
  }

  return [...launches, ...events.filter((event) => event.type === 'crash')]
    .map((event) => ({ event, place: placeOf(event) }))
    .sort((a, b) => a.place - b.place)
    .map(({ event }) => event);
}

async function observe(tx: Queryable, rollout: Rollout, batches: Batch[]) {
  const sightings = batches.flatMap(({ user, events }) =>
    inTurn(events).flatMap((event) => {
      const side = sideOf(rollout, event);
      return side ? [{ name: `${user} ${side}`, side, event }] : [];
    }),
  );
  if (sightings.length === 0) return;

  const records = await readRecords(tx, rollout.id, [
    ...new Set(sightings.map(({ name }) => name)),
  ]);

  const tallies = sightings.flatMap(({ name, side, event }) => {
    const record = records.get(name) ?? { launches: 0 };
    records.set(name, record);
    return tallyEvent(rollout, side, record, event);
  });

  await Promise.all([
    save(tx, rollout.id, [...records], tallies),
    tallies.length > 0 && askForJudgement(tx, rollout.id),
  ]);
}

/** Adds events to the health gate's counts. The caller passes each once, and one caller at a time. */
export async function observeUsers(tx: Queryable, batches: Batch[]): Promise<void> {
  const ids = [...new Set(batches.flatMap(({ rolloutId }) => rolloutId || []))];
  if (ids.length === 0) return;

  for (const rollout of await tx
    .select()
    .from(rollouts)
    .where(and(inArray(rollouts.id, ids), isShown))) {
    const own = batches.filter(({ rolloutId }) => rolloutId === rollout.id);
    await observe(tx, rollout, own);
  }
}
