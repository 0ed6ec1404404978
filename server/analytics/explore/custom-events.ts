import { z } from 'zod';
import { ch } from '@/server/core/clickhouse/sql';
import { only } from '@/server/core/db/rows';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { daysOf } from './by-day';
import { ask, questionFields } from './question';
import { maxEventNames, maxPropertyValues } from './vocabulary';

/** With room for the mark that a longer name was cut with. */
export const eventNameField = z.string().min(1).max(65);

type Tally = { count: number; devices: number; signedIn: number };

const tally = ch`count() AS count, uniqExact(device) AS devices, countIf(events.signedIn) AS signedIn`;

/** What users sent comes first, so that anonymous senders cannot push it off a list. */
const mostFirst = ch`signedIn > 0 DESC, count DESC`;

export const listCustomEvents = operation({
  input: z.object(questionFields),
  access: onProgram('view'),
  run: (context) =>
    ask(context, 'events', async ({ store, where }) => ({
      items: await store.rows<Tally & { name: string }>(ch`
        SELECT name, ${tally} FROM events WHERE ${where} AND type = 'custom'
        GROUP BY name ORDER BY ${mostFirst}, name LIMIT ${maxEventNames}`),
    })),
});

/** One event by day, with the properties that it has, and by the values of one of them. */
export const getCustomEvent = operation({
  input: z.object({ ...questionFields, name: eventNameField, property: eventNameField.optional() }),
  access: onProgram('view'),
  run: (context) =>
    ask(context, 'events', async (question) => {
      const { store, where } = question;
      const { name, property } = context.input;
      const named = ch`events WHERE ${where} AND type = 'custom' AND name = ${name}`;
      const { times, index, fill } = daysOf(question);

      const totals = only(await store.rows<Tally>(ch`SELECT ${tally} FROM ${named}`));
      const daily = await store.rows<Tally & { index: number }>(
        ch`SELECT ${index} AS index, ${tally} FROM ${named} GROUP BY index`,
      );
      const properties = await store.rows<{ property: string }>(ch`
        SELECT arrayJoin(mapKeys(data)) AS property FROM ${named}
        GROUP BY property ORDER BY max(signedIn) DESC, count() DESC, property LIMIT ${maxPropertyValues}`);

      const values = property
        ? await store.rows<Tally & { json: string }>(ch`
            SELECT data[${property}] AS json, ${tally} FROM ${named}
            GROUP BY json ORDER BY ${mostFirst}, json LIMIT ${maxPropertyValues}`)
        : [];

      return {
        name,
        ...totals,
        times,
        dailyCounts: fill(daily, ({ count }) => count),
        dailyDevices: fill(daily, ({ devices }) => devices),
        properties: properties.map((row) => row.property),
        /** The value is null for the events that lack the property. */
        breakdown: values.map(({ json, ...row }) => ({
          value: json ? (JSON.parse(json) as string | number | boolean) : null,
          ...row,
        })),
      };
    }),
});
