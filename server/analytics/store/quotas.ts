import { sql } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { prepared } from '@/server/core/db/prepared';
import { given } from '@/server/core/db/unnest';
import type { Batch, DeviceEvent } from '@/server/core/telemetry/events';
import { maxDeviceDetailsPerDay, maxDeviceEventsPerDay } from './limits';

const limits = { events: maxDeviceEventsPerDay, details: maxDeviceDetailsPerDay };

type Use = Record<keyof typeof limits, number>;

const quotaOf = ({ type }: DeviceEvent): keyof Use =>
  type === 'custom' || type === 'log' || type === 'request' || type === 'session'
    ? 'details'
    : 'events';

export const dailyLimitOf = (event: DeviceEvent) => limits[quotaOf(event)];

/** Anyone can send in a device's name, so its signed-in batches have a quota of their own. */
const nameOf = ({ device, appid, user }: Batch) => `${device} ${appid} ${Boolean(user)}`;

/** Counts the events against their devices' daily limits, and gives those of each batch that are over. */
export async function spendQuotas(tx: Queryable, batches: Batch[], today: number) {
  const asked = new Map<string, Use & { batch: Batch }>();

  for (const batch of batches) {
    const use = asked.get(nameOf(batch)) ?? { batch, events: 0, details: 0 };
    for (const event of batch.events) use[quotaOf(event)]++;
    asked.set(nameOf(batch), use);
  }

  const exceeded = await prepared(tx).execute<Use & { name: string }>(sql`
    with spent as (
      insert into analytics_quotas as stored (device, appid, signed_in, day, events, details)
      select device, appid, signed_in = 1, ${today}::int, events, details
      from ${given([...asked.values()], {
        device: ['uuid', ({ batch }) => batch.device],
        appid: ['text', ({ batch }) => batch.appid],
        signed_in: ['int', ({ batch }) => (batch.user ? 1 : 0)],
        events: ['int', (use) => use.events],
        details: ['int', (use) => use.details],
      })}
      on conflict (device, appid, signed_in) do update set day = excluded.day,
        events = excluded.events + (stored.day = excluded.day)::int * least(stored.events, ${limits.events}),
        details = excluded.details + (stored.day = excluded.day)::int * least(stored.details, ${limits.details})
      returning *
    )
    select device || ' ' || appid || ' ' || signed_in as name, events, details from spent
    where events > ${limits.events} or details > ${limits.details}`);

  const used = new Map(
    exceeded.map(({ name, events, details }) => {
      const use = asked.get(name);
      return [
        name,
        { events: events - (use?.events ?? 0), details: details - (use?.details ?? 0) },
      ];
    }),
  );

  return batches.map((batch) => {
    const use = used.get(nameOf(batch));
    return use ? batch.events.filter((event) => ++use[quotaOf(event)] > dailyLimitOf(event)) : [];
  });
}
