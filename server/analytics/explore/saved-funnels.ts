import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { planEdit } from '@/server/core/db/plan-edit';
import { editFields } from '@/server/core/errors/expected';
import { idField, nameField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { guardOf, lookUpProgram, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { funnelFields } from './funnel';
import { type SavedFunnel, savedFunnels } from './tables';
import { maxSavedFunnels, targetOf } from './vocabulary';

const savedFields = { name: nameField, ...funnelFields };

const onFunnel = guardOf(async (db: Queryable, { funnelId }: { funnelId: string }) => {
  const [row] = await db.select().from(savedFunnels).where(eq(savedFunnels.id, funnelId));
  const funnel = found(row);
  const target = { id: funnel.id, name: funnel.name };
  return { funnel, target, ...(await lookUpProgram(db, funnel)) };
})('funnel.save');

function audited({ name, steps, windowMinutes }: Partial<SavedFunnel>) {
  return { name, funnelSteps: steps?.map((step) => targetOf(step).name), windowMinutes };
}

export const listFunnels = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ db, program }) {
    const { id, appid, name, steps, windowMinutes, createdAt } = savedFunnels;

    return {
      items: await db
        .select({ id, name, steps, windowMinutes, createdAt })
        .from(savedFunnels)
        .where(eq(appid, program.appid))
        .orderBy(sql`lower(${name})`, id),
    };
  },
});

export const createFunnel = operation({
  input: z.object({ appid: idField, ...savedFields }),
  access: onProgram('funnel.save'),
  run: ({ input, tenancy, transact }) =>
    transact(async ({ tx, now, audit }) => {
      const { appid, name } = input;

      await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${`funnels ${appid}`}))`);
      if ((await tx.$count(savedFunnels, eq(savedFunnels.appid, appid))) >= maxSavedFunnels) {
        throw new Refusal('conflict.too_many_funnels', { most: maxSavedFunnels });
      }

      const id = newId('fnl');
      await tx.insert(savedFunnels).values({ ...input, id, createdAt: now });
      await audit({
        action: 'funnel.create',
        tenancy,
        target: { id, name },
        after: audited(input),
      });
      return { id };
    }),
});

export const updateFunnel = operation({
  input: z.object({ funnelId: idField, ...editFields(savedFields) }),
  access: onFunnel,
  run: ({ input: { funnelId, ...changes }, tenancy, target, transact }) =>
    transact(async ({ tx, audit }) => {
      const isThis = eq(savedFunnels.id, funnelId);
      const [funnel] = await tx.select().from(savedFunnels).where(isThis).for('no key update');
      const changed = planEdit(found(funnel), changes);
      if (!changed) return;

      const [before, after] = [audited(changed.before), audited(changed.after)];
      await tx.update(savedFunnels).set(changed.after).where(isThis);
      await audit({ action: 'funnel.update', tenancy, target, before, after });
    }),
});

export const deleteFunnel = operation({
  input: z.object({ funnelId: idField }),
  access: onFunnel,
  run: ({ funnel, tenancy, target, transact }) =>
    transact(async ({ tx, audit }) => {
      const [deleted] = await tx
        .delete(savedFunnels)
        .where(eq(savedFunnels.id, funnel.id))
        .returning();
      await audit({ action: 'funnel.delete', tenancy, target, before: audited(found(deleted)) });
    }),
});
