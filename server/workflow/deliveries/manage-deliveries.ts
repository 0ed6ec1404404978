import { and, desc, eq, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { byAge, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { only } from '@/server/core/db/rows';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { authorise } from '@/server/tenancy/access/authorise';
import { guardOf, inSuperapp, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { isFailing } from './count-failing';
import { scheduleAttempt } from './queue-delivery';
import { deliveries, deliveryAttempts } from './tables';
import { deliveryFilters } from './vocabulary';

export const deliveryListInput = z.object({
  status: z.enum(deliveryFilters).optional(),
  ...listFields,
});

export async function readDeliveries(
  db: Queryable,
  scope: SQL | undefined,
  input: z.output<typeof deliveryListInput>,
) {
  const { id, appid, kind, target, event, subjectId, status, createdAt, nextAttemptAt } =
    deliveries;
  const paging = keyset(byAge(id), input);

  const rows = await db
    .select({
      ...{ id, appid, kind, target, event, subjectId, status, createdAt, nextAttemptAt },
      webhookId: deliveries.webhookId,
      programName: programs.name,
      attempts: db.$count(deliveryAttempts, eq(deliveryAttempts.deliveryId, id)),
      pageKey: paging.key,
    })
    .from(deliveries)
    .leftJoin(programs, eq(programs.appid, appid))
    .where(
      and(
        scope,
        input.status === 'failing' ? isFailing : filterBy(status, input.status),
        matches(input.search, event, id, programs.name),
        paging.where,
      ),
    )
    .orderBy(...paging.orderBy)
    .limit(paging.limit);
  return paging.page(rows);
}

export const listProgramDeliveries = operation({
  input: deliveryListInput.extend({ appid: idField }),
  access: onProgram('program.debug'),
  run: ({ db, input }) =>
    readDeliveries(
      db,
      and(eq(deliveries.appid, input.appid), eq(deliveries.target, 'partner')),
      input,
    ),
});

export const listSuperappDeliveries = operation({
  input: deliveryListInput.extend({
    superappId: idField,
    target: z.enum(['superapp', 'partner', 'webhook']).optional(),
  }),
  access: inSuperapp('superapp.keys'),
  run: ({ db, input }) =>
    readDeliveries(
      db,
      and(eq(deliveries.superappId, input.superappId), filterBy(deliveries.target, input.target)),
      input,
    ),
});

/** What goes to the superapp's backend holds its own user ids, so no team role reaches it. */
const mayDebug = guardOf(async (db, input: { deliveryId: string }) => {
  const [row] = await db.select().from(deliveries).where(eq(deliveries.id, input.deliveryId));
  const delivery = found(row);
  const { superappId, teamId, appid } = delivery;
  return {
    delivery,
    tenancy: {
      partner: { superappId, teamId, appid },
      webhook: { superappId, teamId },
      superapp: { superappId },
    }[delivery.target],
  };
})('program.debug');

/** A webhook's attempts show its address, which only those who manage it may know. */
const onDelivery: typeof mayDebug = {
  needs: mayDebug.needs,
  async check(platform, actor, input) {
    const scope = await mayDebug.check(platform, actor, input);
    if (scope.delivery.target === 'webhook') {
      await authorise(platform.db, actor, scope.tenancy, 'settings.manage');
    }
    return scope;
  },
};

export const getDelivery = operation({
  input: z.object({ deliveryId: idField }),
  access: onDelivery,
  run: async ({ db, delivery }) => ({
    ...delivery,
    attempts: await db
      .select()
      .from(deliveryAttempts)
      .where(eq(deliveryAttempts.deliveryId, delivery.id))
      .orderBy(desc(deliveryAttempts.id))
      .limit(50),
  }),
});

/** Sends it again now, with the same content, and starts its retries afresh. */
export const replayDelivery = operation({
  input: z.object({ deliveryId: idField }),
  access: onDelivery,
  run: ({ delivery: { id, event }, tenancy, transact }) =>
    transact(async (write) => {
      const { status } = only(
        await write.tx.select().from(deliveries).where(eq(deliveries.id, id)).for('no key update'),
      );
      if (status === 'cancelled') throw new Refusal('conflict.delivery_cancelled');

      await scheduleAttempt(write, id, { status: 'pending', failures: 0, delayMs: 0 });
      await write.audit({
        action: 'delivery.replay',
        tenancy,
        target: { id, name: event },
        before: { status },
      });
    }),
});
