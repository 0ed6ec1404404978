import { z } from 'zod';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField, noteField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import type { Program } from '@/server/tenancy/programs/tables';
import { rolloutFacts, shownRollout } from './find-rollout';
import {
  checkSchedule,
  clearStage,
  finishStage,
  haltStage,
  nextStepTime,
  raisePercent,
  targetOf,
  updateRollout,
} from './move-rollout';
import { describeRollout } from './read-rollout';
import { percentField, scheduleField } from './start-rollout';
import type { Rollout } from './tables';
import type { RolloutState } from './vocabulary';

const rolloutInput = z.object({
  appid: idField,
  /** The rollout that the caller is looking at. If another has taken its place, nothing happens. */
  rolloutId: idField.optional(),
});

const confirmedInput = rolloutInput.extend({ expected: expectedField('rollout') });

type Step<Input> = (
  write: Write,
  program: Program,
  rollout: Rollout,
  input: Input,
) => Promise<unknown>;

/** A step that is possible in the given states. It answers with the rollout as it then is. */
function control<Schema extends z.ZodType<z.output<typeof confirmedInput>>>(
  input: Schema,
  states: RolloutState[],
  step: Step<z.output<Schema>>,
) {
  return operation({
    input,
    access: onProgram('version.release'),
    run: ({ input: given, transact }) =>
      transact(async (write) => {
        const program = await lockProgram(write, given.appid);
        const rollout = await shownRollout(write.tx, given.appid);

        if (!rollout) throw new Refusal('conflict.no_rollout');
        if (rollout.id !== (given.rolloutId ?? rollout.id)) {
          throw new Refusal('conflict.release_changed');
        }
        if (!states.includes(rollout.state)) {
          throw new Refusal('conflict.rollout_state', { state: rollout.state });
        }
        checkExpected({ ...rollout, rollout: rolloutFacts(rollout) }, given.expected, given);

        await step(write, program, rollout, given);
        return describeRollout(await shownRollout(write.tx, given.appid));
      }),
  });
}

const active: RolloutState[] = ['running', 'paused'];

export const raiseRollout = control(
  rolloutInput.extend({ percent: percentField, expected: expectedField('percent', 'rollout') }),
  active,
  (write, program, rollout, { percent }) => raisePercent(write, program, rollout, percent),
);

export const finishRollout = control(confirmedInput, active, finishStage);

export const haltRollout = control(
  confirmedInput.extend({ reason: noteField.optional() }),
  active,
  (write, program, rollout, { reason }) => haltStage(write, program, rollout, reason),
);

/** Holds the percentage. Devices keep their sides, and the gate keeps watching. */
export const pauseRollout = control(rolloutInput, ['running'], async (write, program, rollout) => {
  await updateRollout(write, rollout, { state: 'paused', nextStepAt: null });
  await write.audit({
    action: 'rollout.pause',
    tenancy: program,
    target: targetOf(program, rollout),
  });
});

export const resumeRollout = control(rolloutInput, ['paused'], async (write, program, rollout) => {
  const nextStepAt = nextStepTime(write.now, rollout.schedule, rollout.percent);

  await updateRollout(write, rollout, { state: 'running', nextStepAt });
  await write.audit({
    action: 'rollout.resume',
    tenancy: program,
    target: targetOf(program, rollout),
  });
});

export const scheduleRollout = control(
  rolloutInput.extend({
    schedule: scheduleField.nullable(),
    expected: expectedField('schedule', 'rollout'),
  }),
  active,
  async (write, program, rollout, { schedule }) => {
    checkSchedule(schedule, rollout.percent);

    const isRunning = rollout.state === 'running';
    const nextStepAt = isRunning ? nextStepTime(write.now, schedule, rollout.percent) : null;

    await updateRollout(write, rollout, { schedule, nextStepAt });
    await write.audit({
      action: 'rollout.schedule',
      tenancy: program,
      target: targetOf(program, rollout),
      before: { ...rollout.schedule },
      after: { ...schedule },
    });
  },
);

export const dismissRollout = control(rolloutInput, ['halted'], async (write, program, rollout) => {
  await clearStage(write, program);
  await write.audit({
    action: 'rollout.dismiss',
    tenancy: program,
    target: targetOf(program, rollout),
  });
});
