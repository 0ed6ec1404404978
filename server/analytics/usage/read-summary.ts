import { z } from 'zod';
import { figuresOf } from '@/server/analytics/store/read-figures';
import { HOUR } from '@/server/core/clock';
import { idField, instantField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { withStore } from './open-store';
import { splitOf } from './read-overview';

const hourField = instantField
  .refine((instant) => instant.getTime() % HOUR === 0, because('whole_hour'))
  .transform((instant) => instant.getTime() / HOUR);

/** From `from` up to, but not including, `to`. Without them, the last 24 hours. */
export const getSummary = operation({
  input: z.object({ appid: idField, from: hourField.optional(), to: hourField.optional() }),
  access: onProgram('view'),
  async run({ platform, input }) {
    const to = input.to ?? Math.floor(platform.clock.now().getTime() / HOUR) + 1;
    const from = input.from ?? to - 24;
    if (from > to) throw new Refusal('invalid.range_backwards');

    const hours = { first: from, last: to - 1 };
    const traffic = await withStore(platform, (store) =>
      figuresOf(store, { kind: 'program', scope: input.appid }).traffic('hour', hours),
    );
    const { totals, starts } = traffic.total();

    return {
      from: new Date(from * HOUR),
      to: new Date(to * HOUR),
      ...totals,
      ...splitOf(traffic),
      coldStartMs: starts('download', 'cached'),
      downloadStartMs: starts('download'),
      cachedStartMs: starts('cached'),
      warmStartMs: starts('warm'),
    };
  },
});
