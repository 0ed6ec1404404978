import { useMutation } from '@tanstack/react-query';
import { Rocket } from 'lucide-react';
import { useTranslations } from 'next-intl';
import lt from 'semver/functions/lt';
import { useTRPC } from '@/components/core/trpc/client';
import { MissingPlugins } from '@/components/publishing/plugins/missing-plugins';
import { isTakenDown, type Program } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { RadioCardsField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { DeviceEffect } from './device-effect';
import { type ReleaseTarget, SetbackWarning } from './setback-warning';
import { StageFields, stageOf, stageValues } from './stage-fields';

type Props = {
  program: Program;
  target: ReleaseTarget;
  /** False hides the button, and leaves an open dialog to show why it was refused. */
  offered: boolean;
  /** After a halt, where shipping a fix comes first. */
  again?: boolean;
};

const audiences = ['everyone', 'staged'] as const;

export function ReleaseVersion({ program, target, offered, again }: Props) {
  const { id, version } = target;
  const { appid, liveVersion, releaseNumber, rollout } = program;
  const t = useTranslations('releases');
  const release = useMutation(useTRPC().releases.release.mutationOptions());
  const refusal = useRoleRefusal(program.roles, 'version.release');

  const from = liveVersion && liveVersion.id !== id ? liveVersion.version : null;
  const replaced = rollout?.state !== 'halted' && rollout?.versionId !== id ? rollout : null;
  const active = rollout && rollout.state !== 'halted' ? { state: rollout.state } : null;
  const newer = [replaced?.version, from].find((other) => other && lt(version, other));

  const button = (
    <Button variant={again ? 'secondary' : 'primary'} icon={<Rocket />} unavailable={refusal}>
      {t(again ? 'release.again' : 'release.action')}
    </Button>
  );

  function effect(isStaged: boolean) {
    if (!from)
      return <p>{t('release.firstEffect', { version, superapp: program.superapp.name })}</p>;
    if (isStaged) return <p>{t('release.stagedEffect', { from, to: version })}</p>;

    return (
      <>
        <DeviceEffect appid={appid} effect="move" to={version} affects={(one) => one !== version} />
        <p>{t('release.effect', { from, to: version })}</p>
      </>
    );
  }

  return (
    <FormDialog
      trigger={offered ? button : undefined}
      size={from ? 'md' : 'sm'}
      title={t('release.title', { version })}
      submitLabel={t('release.action')}
      stored={{ facts: { releaseNumber, rollout: active } }}
      defaultValues={{
        audience: rollout || target.setback === 'halted' ? 'staged' : 'everyone',
        ...stageValues,
      }}
      onSubmit={(values, { expected }) =>
        release.mutateAsync({
          versionId: id,
          ...(values.audience === 'staged' && stageOf(values)),
          expected: expected.facts,
        })
      }
      success={t('release.done', { version })}
    >
      {({ fields, values: { audience, isScheduled } }) => (
        <>
          <SetbackWarning target={target} />
          <MissingPlugins versionId={id} />
          {newer && <Callout tone="warning">{t('release.older', { version, newer })}</Callout>}
          {from && (
            <RadioCardsField
              field={fields.audience}
              label={t('release.audience')}
              columns={2}
              options={audiences.map((value) => ({
                value,
                label: t(`release.audiences.${value}.label`),
                description: t(`release.audiences.${value}.hint`),
              }))}
            />
          )}
          {audience === 'staged' && <StageFields fields={fields} isScheduled={isScheduled} />}

          <Callout aria-live="polite">
            {effect(audience === 'staged')}
            {replaced && <p>{t('release.replaces', { version: replaced.version })}</p>}
            {isTakenDown(program) && <p>{t('staysDown')}</p>}
          </Callout>
        </>
      )}
    </FormDialog>
  );
}
