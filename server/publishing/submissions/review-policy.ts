import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { planEdit } from '@/server/core/db/plan-edit';
import { only } from '@/server/core/db/rows';
import { editFields } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { policyLinesField } from '@/server/workflow/review/policy-lines';
import { reviewPolicies } from './tables';
import { builtInChecklist, builtInReasons } from './vocabulary';

export type ReviewPolicy = Omit<typeof reviewPolicies.$inferSelect, 'superappId'>;

const defaults: ReviewPolicy = {
  targetHours: 24,
  claimMinutes: 30,
  approvesRoutineUpdates: false,
  approvesContentChanges: false,
  requiresChecklist: false,
  checklist: [...builtInChecklist],
  reasons: [...builtInReasons],
};

export async function readReviewPolicy(db: Queryable, superappId: string): Promise<ReviewPolicy> {
  const [row] = await db
    .select()
    .from(reviewPolicies)
    .where(eq(reviewPolicies.superappId, superappId));
  const { superappId: _, ...policy } = row ?? { superappId, ...defaults };

  return policy;
}

export const getReviewPolicy = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('view'),
  run: ({ db, input }) => readReviewPolicy(db, input.superappId),
});

export const updateReviewPolicy = operation({
  input: z.object({
    superappId: idField,
    ...editFields({
      targetHours: z.int().min(1).max(720),
      claimMinutes: z.int().min(5).max(1440),
      approvesRoutineUpdates: z.boolean(),
      approvesContentChanges: z.boolean(),
      requiresChecklist: z.boolean(),
      checklist: policyLinesField,
      reasons: policyLinesField,
    }),
  }),
  access: inSuperapp('policy.manage'),
  run: ({ input: { superappId, ...changes }, superapp, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const isThis = eq(reviewPolicies.superappId, superappId);
      await tx
        .insert(reviewPolicies)
        .values({ superappId, ...defaults })
        .onConflictDoNothing();

      const policy = only(await tx.select().from(reviewPolicies).where(isThis).for('update'));
      const changed = planEdit(policy, changes);
      if (!changed) return;

      await tx.update(reviewPolicies).set(changed.after).where(isThis);

      const target = { id: superappId, name: superapp.name };
      await audit({ action: 'review.update_policy', tenancy, target, ...changed });
    }),
});
