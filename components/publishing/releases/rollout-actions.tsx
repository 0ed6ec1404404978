import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ComponentProps } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { MissingPlugins } from '@/components/publishing/plugins/missing-plugins';
import { UploadVersion } from '@/components/publishing/versions/upload/upload-version';
import { isTakenDown, type Program } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { NumberField } from '@/components/ui/form/text-fields';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';
import type { Outputs } from '@/server/entry/console/types';
import { DeviceEffect } from './device-effect';
import { ReleaseVersion } from './release-version';
import { ScheduleFields, scheduleOf, scheduleValues } from './stage-fields';

export type Rollout = Exclude<Outputs['rollouts']['get'], { state: 'none' }>;

type Props = { program: Program; rollout: Rollout };

const usualSteps = [1, 5, 10, 25, 50, 75, 90, 99];

/** The dialogs stay mounted when the gate halts, so that an open one can show its refusal. */
export function RolloutActions({ program, rollout }: Props) {
  const { appid, id: rolloutId, state, percent, version, liveVersion } = rollout;
  const t = useTranslations('rollouts.actions');
  const releaseWords = useTranslations('releases');
  const { rollouts } = useTRPC();
  const refusal = useRoleRefusal(program.roles, 'version.release');

  const raise = useMutation(rollouts.raise.mutationOptions());
  const schedule = useMutation(rollouts.schedule.mutationOptions());
  const finish = useMutation(rollouts.finish.mutationOptions());
  const halt = useMutation(rollouts.halt.mutationOptions());

  const target = { appid, rolloutId };
  const facts = { rollout: { id: rolloutId, state, percent } };
  // A halt or a schedule undoes no colleague's pause or raise, so neither is held up by one.
  const sameRollout = { rollout: { id: rolloutId } };
  const isHalted = state === 'halted';

  // Nothing reaches devices during a takedown, whatever the step.
  const staysDown = isTakenDown(program) && <p>{releaseWords('staysDown')}</p>;
  const finished = t(staysDown ? 'finishedWhileDown' : 'finished', { version });
  const finishes = (to: number | null) => to === 100 && !rollout.isTargeted;

  const finishEffect = (
    <>
      {staysDown || (
        <DeviceEffect appid={appid} effect="move" to={version} affects={(one) => one !== version} />
      )}
      <p>{t(staysDown ? 'finishEffectWhileDown' : 'finishEffect', { liveVersion })}</p>
    </>
  );

  const opener = (label: string, variant?: ComponentProps<typeof Button>['variant']) =>
    isHalted ? undefined : (
      <Button variant={variant} unavailable={refusal}>
        {label}
      </Button>
    );

  return (
    <>
      <FormDialog
        trigger={percent < 100 ? opener(t('raise'), 'primary') : undefined}
        size="sm"
        title={t('raiseTitle', { version })}
        description={t('raiseEffect', { percent })}
        submitLabel={t('raise')}
        stored={{ facts }}
        defaultValues={{ percent: usualSteps.find((step) => step > percent) ?? 100 }}
        onSubmit={async (values, { expected }) => {
          await raise.mutateAsync({ ...target, ...values, expected: expected.facts });
          toast.success(finishes(values.percent) ? finished : t('raised'));
        }}
      >
        {({ fields, values }) => (
          <>
            <NumberField field={fields.percent} label={t('raiseTo')} unit="%" required />
            <MissingPlugins versionId={rollout.versionId} />
            {finishes(values.percent) ? (
              <Callout tone="warning" title={t('raiseFinishes')} aria-live="polite">
                {finishEffect}
              </Callout>
            ) : (
              (staysDown || state === 'paused') && (
                <Callout>
                  {state === 'paused' && <p>{t('raiseResumes')}</p>}
                  {staysDown}
                </Callout>
              )
            )}
          </>
        )}
      </FormDialog>

      <Toggle program={program} rollout={rollout} />

      <FormDialog
        trigger={opener(t('schedule'))}
        title={t('scheduleTitle', { version })}
        stored={{ record: { ...sameRollout, schedule: rollout.schedule } }}
        defaultValues={scheduleValues(rollout.schedule)}
        onSubmit={(values, { expected }) =>
          schedule.mutateAsync({
            ...target,
            schedule: scheduleOf(values),
            expected: expected.record,
          })
        }
        success={t('scheduled')}
      >
        {({ fields, values: { isScheduled } }) => (
          <ScheduleFields fields={fields} isScheduled={isScheduled} />
        )}
      </FormDialog>

      <ConfirmDialog
        trigger={opener(t('finish'))}
        title={t('finishTitle', { version })}
        effect={
          <div className="grid gap-3">
            <div>{finishEffect}</div>
            <MissingPlugins versionId={rollout.versionId} />
          </div>
        }
        confirmLabel={t('finish')}
        facts={facts}
        onConfirm={({ expected }) => finish.mutateAsync({ ...target, expected })}
        success={finished}
      />

      <ConfirmDialog
        trigger={opener(t('halt'), 'danger-outline')}
        tone="danger"
        title={t('haltTitle', { version })}
        effect={
          <>
            <DeviceEffect
              appid={appid}
              effect="return"
              to={liveVersion}
              affects={(one) => one === version}
            />
            <p>{t('haltEffect', { version, liveVersion })}</p>
            {staysDown}
          </>
        }
        reason={{ optional: true }}
        confirmLabel={t('halt')}
        facts={sameRollout}
        onConfirm={({ reason, expected }) => halt.mutateAsync({ ...target, reason, expected })}
        success={t('halted')}
      />

      {isHalted && <UploadVersion program={program} variant="primary" label={t('uploadFix')} />}
      <ReleaseVersion
        program={program}
        target={{ id: rollout.versionId, version, setback: 'halted' }}
        offered={isHalted}
        again
      />
    </>
  );
}

const toggles = { running: 'pause', paused: 'resume', halted: 'dismiss' } as const;

/** The one step of each state that changes nothing for devices, and so needs no dialog. */
function Toggle({ program, rollout: { appid, id, state } }: Props) {
  const t = useTranslations('rollouts.actions');
  const errorMessage = useErrorMessage();
  const action = toggles[state];

  const step = useMutation(
    useTRPC().rollouts[action].mutationOptions({
      onError: (error) => toast.error(errorMessage(error)),
    }),
  );

  return (
    <Button
      unavailable={useRoleRefusal(program.roles, 'version.release')}
      loading={step.isPending}
      onClick={() => step.mutate({ appid, rolloutId: id })}
    >
      {t(action)}
    </Button>
  );
}
