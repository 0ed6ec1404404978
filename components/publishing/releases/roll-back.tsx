import { useMutation } from '@tanstack/react-query';
import { Undo2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { MissingPlugins } from '@/components/publishing/plugins/missing-plugins';
import { isTakenDown, type Program } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { SelectField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { DeviceEffect } from './device-effect';
import { type ReleaseTarget, SetbackWarning } from './setback-warning';

type Props = {
  program: Program;
  /** The versions on offer. With only one, the button names it. */
  targets: readonly ReleaseTarget[];
  /** The version that was live before, which starts out chosen. */
  previousId?: string | null;
  /** False hides the button, and leaves an open dialog to show why it was refused. */
  offered?: boolean;
};

export function RollBack({ program, targets, previousId, offered = true }: Props) {
  const { appid, liveVersion, releaseNumber } = program;
  const t = useTranslations('releases');
  const rollBack = useMutation(useTRPC().releases.rollBack.mutationOptions());
  const refusal = useRoleRefusal(program.roles, 'version.release');

  const find = (id: string | null | undefined) => targets.find((target) => target.id === id);
  const suggested = find(previousId) ?? targets[0];
  const staged = program.rollout?.state === 'halted' ? null : program.rollout;
  const hasChoice = targets.length > 1;

  const button = (
    <Button icon={<Undo2 />} unavailable={refusal ?? (!suggested && t('rollBack.noTarget'))}>
      {suggested && !hasChoice
        ? t('rollBack.actionTo', { version: suggested.version })
        : t('rollBack.action')}
    </Button>
  );

  const options = targets.map(({ id, version }) => ({
    value: id,
    label: id === previousId ? t('rollBack.previous', { version }) : version,
  }));

  function effect(target: ReleaseTarget | undefined) {
    if (!target || !liveVersion || target.id === liveVersion.id) return null;
    const change = { from: liveVersion.version, to: target.version };

    return (
      <>
        <SetbackWarning target={target} />
        <MissingPlugins versionId={target.id} />
        <Callout tone="warning" aria-live="polite">
          <DeviceEffect
            appid={appid}
            effect="return"
            to={target.version}
            affects={(version) => version === liveVersion.version || version === staged?.version}
          />
          <p>{t('rollBack.effect', change)}</p>
          {staged && <p>{t('rollBack.endsStage', { version: staged.version })}</p>}
          {isTakenDown(program) && <p>{t('staysDown')}</p>}
        </Callout>
      </>
    );
  }

  return (
    <FormDialog
      trigger={offered ? button : undefined}
      size="sm"
      tone="danger"
      title={t('rollBack.title', { name: program.name })}
      submitLabel={t('rollBack.action')}
      stored={{ releaseNumber }}
      defaultValues={{ versionId: suggested?.id ?? '' }}
      onSubmit={({ versionId }, { expected }) =>
        rollBack.mutateAsync({ appid, versionId, fromRelease: expected.releaseNumber })
      }
      success={t('rollBack.done')}
    >
      {({ fields, values: { versionId } }) => (
        <>
          {(hasChoice || !find(versionId)) && (
            <SelectField
              field={fields.versionId}
              label={t('rollBack.target')}
              options={options}
              required
            />
          )}
          {effect(find(versionId))}
        </>
      )}
    </FormDialog>
  );
}
