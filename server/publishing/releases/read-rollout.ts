import { and, desc, eq, or, sql } from 'drizzle-orm';
import { z } from 'zod';
import english from '@/messages/en/rollouts.json';
import { idField } from '@/server/core/errors/fields';
import { formatMessage } from '@/server/core/errors/refusal';
import { inSuperapp, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { isShown, shownRollout } from './find-rollout';
import { nextStep } from './move-rollout';
import { type Rollout, rollouts } from './tables';
import { findingParams } from './vocabulary';

/** What the gate makes of the rollout, in one sentence with the numbers. */
export function explainVerdict(rollout: Rollout): string {
  const { verdict } = rollout;
  return formatMessage(english.findings[verdict.finding], findingParams(verdict, rollout), 'en');
}

function reasonOf(rollout: Rollout): string {
  const { haltedBy, haltNote } = rollout;
  if (haltedBy === null) return explainVerdict(rollout);

  const params = { by: haltedBy, liveVersion: rollout.liveVersion };
  return [formatMessage(english.haltedBy, params, 'en'), haltNote].filter(Boolean).join(' ');
}

export function describeRollout(rollout: Rollout | undefined) {
  if (!rollout || rollout.state === 'ended') {
    return { state: 'none' as const, percent: 0, reason: null };
  }

  return {
    ...rollout,
    state: rollout.state,
    reason: reasonOf(rollout),
    testers: rollout.testers.length,
    nextPercent: nextStep(rollout) ?? null,
  };
}

export const getRollout = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  run: async ({ db, input }) => describeRollout(await shownRollout(db, input.appid)),
});

/** Rollouts that the gate has halted or has doubts about, newest first. */
export const listUnhealthyRollouts = operation({
  input: z.object({ superappId: idField }),
  access: inSuperapp('view'),
  run({ db, input }) {
    const { id, appid, version, liveVersion, state, percent, verdict } = rollouts;
    const { name, icon, superappId } = programs;

    const finding = sql`${verdict} ->> 'finding'`;
    const isUnhealthy = or(
      sql`${finding} in ('crashes', 'slow_starts')`,
      sql`${finding} = 'doubtful' and ${state} <> 'halted'`,
    );

    return db
      .select({ id, appid, name, icon, version, liveVersion, state, percent, verdict })
      .from(rollouts)
      .innerJoin(programs, eq(programs.appid, appid))
      .where(and(eq(superappId, input.superappId), isShown, isUnhealthy))
      .orderBy(desc(id))
      .limit(10);
  },
});
