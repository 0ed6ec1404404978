import { and, eq, exists, lte, not } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import type { Platform } from '@/server/core/platform';
import { findMissingPlugins } from '@/server/publishing/plugins/pinned-plugins';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact, type Write } from '@/server/tenancy/access/transact';
import { findHolders } from '@/server/tenancy/members/find-holders';
import { notify } from '@/server/tenancy/notifications/notify';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import type { Program } from '@/server/tenancy/programs/tables';
import { activeRollout, isActive } from './find-rollout';
import { judge } from './gate';
import { haltStage, nextStep, raisePercent, updateRollout } from './move-rollout';
import { explainVerdict } from './read-rollout';
import { type Rollout, rollouts, rolloutTallies, rolloutUsers } from './tables';
import { findingParams } from './vocabulary';

async function haltForHarm(write: Write, program: Program, rollout: Rollout) {
  await haltStage(write, program, rollout, explainVerdict(rollout));

  await notify(write, await findHolders(write.tx, program, 'version.release'), {
    type: 'rollout_halted',
    params: {
      ...findingParams(rollout.verdict, rollout),
      title: program.name,
      finding: rollout.verdict.finding,
    },
    path: paths.program(program.appid),
    subjectId: rollout.id,
  });
}

/** One look by the health gate. It halts on harm, and takes a scheduled step that is due. */
export async function judgeRollout(platform: Platform, { rolloutId }: { rolloutId: string }) {
  const [seen] = await platform.db.select().from(rollouts).where(eq(rollouts.id, rolloutId));
  if (!seen) return;

  await transact(platform, systemActor, async (write) => {
    const program = await lockProgram(write, seen.appid);
    const before = await activeRollout(write.tx, seen.appid);
    if (before?.id !== rolloutId) return;

    const verdict = judge(
      await write.tx.select().from(rolloutTallies).where(eq(rolloutTallies.rolloutId, rolloutId)),
    );
    const rollout = await updateRollout(write, before, { verdict });

    if (verdict.finding === 'crashes' || verdict.finding === 'slow_starts') {
      return haltForHarm(write, program, rollout);
    }

    // Testers alone give the gate nothing to go on, so the first step after them does not wait for it.
    const mayRise = verdict.finding === 'healthy' || rollout.percent === 0;
    const isDue = rollout.nextStepAt !== null && rollout.nextStepAt <= write.now;
    const step = nextStep(rollout);

    if (!mayRise || !isDue || !step || program.status !== 'live') return;

    // A missing plug-in shows a notice and crashes nothing, so the gate cannot see that harm.
    const missing = await findMissingPlugins(write.tx, rollout.versionId);
    if (missing.length === 0) await raisePercent(write, program, rollout, step);
  });
}

/** Looks at the rollouts whose next step is due, and forgets the users of those that have stopped. */
export async function tendRollouts(platform: Platform): Promise<void> {
  const { db, clock } = platform;
  const { id } = rollouts;

  const due = await db.select({ id }).from(rollouts).where(lte(rollouts.nextStepAt, clock.now()));
  for (const rollout of due) await judgeRollout(platform, { rolloutId: rollout.id });

  const hasTallies = exists(
    db.select().from(rolloutTallies).where(eq(rolloutTallies.rolloutId, id)),
  );
  const stopped = await db
    .select({ id })
    .from(rollouts)
    .where(and(not(isActive), hasTallies));

  for (const rollout of stopped) {
    await db.delete(rolloutUsers).where(eq(rolloutUsers.rolloutId, rollout.id));
    await db.delete(rolloutTallies).where(eq(rolloutTallies.rolloutId, rollout.id));
  }
}
