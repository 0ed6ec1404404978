import { z } from 'zod';
import { HOUR } from '@/server/core/clock';
import { idField, instantField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { figuresOf } from './store';

const hourField = instantField
  .refine((instant) => instant.getTime() % HOUR === 0, because('whole_hour'))
  .transform((instant) => instant.getTime() / HOUR);

/** From `from` up to, but not including, `to`. Without them, the last 24 hours. */
export const getSummary = operation({
  input: z.object({ appid: idField, from: hourField.optional(), to: hourField.optional() }),
  access: onProgram('view'),
  async run({ platform, db, input }) {
    const to = input.to ?? Math.floor(platform.clock.now().getTime() / HOUR) + 1;
    const from = input.from ?? to - 24;
    if (from > to) throw new Refusal('invalid.range_backwards');

    const figures = figuresOf(db, { kind: 'program', scope: input.appid });
    const { totals, starts } = (
      await figures.traffic('hour', { first: from, last: to - 1 })
    ).total();

    return {
      from: new Date(from * HOUR),
      to: new Date(to * HOUR),
      ...totals,
      coldStartMs: starts('download', 'cached'),
      downloadStartMs: starts('download'),
      cachedStartMs: starts('cached'),
      warmStartMs: starts('warm'),
    };
  },
});
