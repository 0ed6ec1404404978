import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { inSuperapp } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { difference } from '@/server/audit/record-audit';
import type { Queryable } from '@/server/db/connect';
import { idField } from '@/server/refusals/fields';
import { reviewPolicies } from './tables';
import { builtInChecklist, builtInReasons, maxPolicyLines } from './vocabulary';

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

export const policyLineField = z.string().trim().min(1).max(200);

export const policyLinesField = z
  .array(policyLineField)
  .max(maxPolicyLines)
  .transform((lines) => [...new Set(lines)]);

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
    targetHours: z.int().min(1).max(720).optional(),
    claimMinutes: z.int().min(5).max(1440).optional(),
    approvesRoutineUpdates: z.boolean().optional(),
    approvesContentChanges: z.boolean().optional(),
    requiresChecklist: z.boolean().optional(),
    checklist: policyLinesField.optional(),
    reasons: policyLinesField.optional(),
  }),
  access: inSuperapp('policy.manage'),
  run: ({ input: { superappId, ...changes }, superapp, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const policy = await readReviewPolicy(tx, superappId);
      const changed = difference(policy, changes);
      if (!changed) return;

      await tx
        .insert(reviewPolicies)
        .values({ superappId, ...policy, ...changed.after })
        .onConflictDoUpdate({ target: reviewPolicies.superappId, set: changed.after });

      const target = { id: superappId, name: superapp.name };
      await audit({ action: 'review.update_policy', tenancy, target, ...changed });
    }),
});
