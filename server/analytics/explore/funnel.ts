import { z } from 'zod';
import { pagePathOf } from '@/server/analytics/usage/events';
import { ch, list } from '@/server/core/clickhouse/sql';
import { MINUTE } from '@/server/core/clock';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { eventNameField } from './custom-events';
import { ask, type Question, questionFields } from './question';
import { type FunnelStep, maxFunnelSteps, maxWindowMinutes, targetOf } from './vocabulary';

export const funnelFields = {
  windowMinutes: z.int().min(1).max(maxWindowMinutes),
  steps: z
    .array(
      z.union([
        z.strictObject({ event: eventNameField }),
        z.strictObject({ page: z.string().min(1).max(1000).overwrite(pagePathOf) }),
      ]),
    )
    .min(1)
    .max(maxFunnelSteps),
};

/** For each step, how many devices got at least that far. */
async function countDevices({ store, where }: Question, steps: FunnelStep[], windowMs: number) {
  const targets = steps.map(targetOf);
  const matches = targets.map(({ type, name }) => ch`(type = ${type} AND name = ${name})`);

  // windowFunnel would let one event stand for a step and for its repetition. So an event gives a
  // row for each step that it matches, and that of a later repetition is a moment earlier.
  const repetitions = matches.map(
    (match, index) => matches.slice(0, index).filter(({ text }) => text === match.text).length,
  );
  const rowsOf = (repetition: number) => {
    const own = matches.flatMap((match, step) =>
      repetitions[step] === repetition ? [{ match, step }] : [],
    );

    return ch`
      SELECT device, toUInt64(at * ${maxFunnelSteps} - ${repetition}) AS moment,
        multiIf(${list(own.flatMap(({ match, step }) => [match, step]))}, 0) AS step
      FROM events WHERE ${where} AND (${list(
        own.map(({ match }) => match),
        ' OR ',
      )})`;
  };

  const depths = await store.rows<{ depth: number; devices: number }>(ch`
    SELECT depth, count() AS devices FROM (
      SELECT windowFunnel(${windowMs * maxFunnelSteps})(
        moment, ${list(steps.map((_, step) => ch`step = ${step}`))}) AS depth
      FROM (${list([...new Set(repetitions)].map(rowsOf), ' UNION ALL ')})
      GROUP BY device)
    GROUP BY depth`);

  return steps.map((step, index) => ({
    ...step,
    devices: depths.reduce((sum, { depth, devices }) => sum + (depth > index ? devices : 0), 0),
  }));
}

/** The devices that did the steps in order, all within the range and within the window from the first. */
export const runFunnel = operation({
  input: z.object({ ...questionFields, ...funnelFields }),
  access: onProgram('view'),
  run: (context) =>
    ask(context, 'events', async (question) => {
      const { steps, windowMinutes } = context.input;
      return { steps: await countDevices(question, steps, windowMinutes * MINUTE) };
    }),
});
