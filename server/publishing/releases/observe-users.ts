import { sql } from 'drizzle-orm';
import { SECOND } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { prepared } from '@/server/core/db/prepared';
import { enqueue, isDueLater } from '@/server/core/db/queue';
import { given } from '@/server/core/db/unnest';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';
import type { Rollout, Tally } from './tables';
import { sideOf, tallyEvent, type UserRecord } from './tally-user';

export interface WitnessedBatch extends Batch {
  /** Set when a valid user token came with it, from a device that a rollout can compare. */
  witness?: { rollout: Rollout; user: string };
}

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

async function observe(tx: Queryable, rollout: Rollout, batches: WitnessedBatch[]) {
  const sightings = batches.flatMap(({ witness, events }) =>
    inTurn(events).flatMap((event) => {
      const side = sideOf(rollout, event);
      return side ? [{ name: `${witness?.user} ${side}`, side, event }] : [];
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

/** Adds new events to the health gate's counts. The caller holds the superapp's figures locked. */
export async function observeUsers(tx: Queryable, batches: WitnessedBatch[]): Promise<void> {
  const watched = new Map<string, Rollout>();
  for (const { witness } of batches) {
    if (witness) watched.set(witness.rollout.id, witness.rollout);
  }

  for (const rollout of watched.values()) {
    const own = batches.filter(({ witness }) => witness?.rollout.id === rollout.id);
    await observe(tx, rollout, own);
  }
}
