import { useMutation } from '@tanstack/react-query';
import { Send } from 'lucide-react';
import { useTranslations } from 'next-intl';
import lt from 'semver/functions/lt';
import { useTRPC } from '@/components/core/trpc/client';
import { ReleaseVersion } from '@/components/publishing/releases/release-version';
import { RollBack } from '@/components/publishing/releases/roll-back';
import type { Program } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { SelectField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { NumberField, TextareaField } from '@/components/ui/form/text-fields';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { UploadVersion } from './upload/upload-version';
import { stateOf, type Version, wasLive } from './version-state';

type Props = { program: Program; version: Version };

/**
 * Only the buttons come and go with the status. The dialogs stay mounted, so that one which is
 * open when somebody else acts keeps its input and can show the refusal.
 */
export function VersionActions({ program, version }: Props) {
  const t = useTranslations('versions.actions');
  const { status } = version;
  const state = stateOf(version, program);
  const request = version.requests.at(-1);

  const canGoLive = status === 'approved' && !version.live && state !== 'staged';
  const isOlder = !!program.liveVersion && lt(version.version, program.liveVersion.version);
  const isWayBack = isOlder && wasLive(version);
  const mayDecide = can(version.roles, 'version.decide');
  const suggestedVersion = status === 'blocked' ? version.version : program.suggestedVersion;

  return (
    <div className="flex flex-wrap gap-2 empty:hidden">
      <Submit program={program} version={version} />
      <Withdraw version={version} />
      <ReleaseVersion program={program} target={version} offered={canGoLive && !isWayBack} />
      <RollBack program={program} targets={[version]} offered={canGoLive && isWayBack} />

      {program.rollout?.versionId === version.id && (
        <Button href={paths.program(program.appid)}>{t('viewRollout')}</Button>
      )}
      {status === 'in_review' && request && (
        <Button href={paths.request(request.id)} variant={mayDecide ? 'primary' : 'secondary'}>
          {t(mayDecide ? 'review' : 'viewRequest')}
        </Button>
      )}
      {(status === 'rejected' || status === 'approved') && request && (
        <Button href={paths.request(request.id)}>{t('viewReview')}</Button>
      )}
      {(status === 'blocked' || status === 'rejected') && (
        <UploadVersion
          program={{ ...program, suggestedVersion }}
          variant="primary"
          label={t('uploadFix')}
        />
      )}
    </div>
  );
}

const releaseChoices = ['later', 'staged', 'full'] as const;

function Submit({ program, version }: Props) {
  const t = useTranslations('versions.actions');
  const submit = useMutation(useTRPC().versions.submit.mutationOptions());
  const refusal = useRoleRefusal(version.roles, 'version.submit');
  const isOffered = version.status === 'ready' || version.status === 'withdrawn';

  const button = (
    <Button variant="primary" icon={<Send />} unavailable={refusal}>
      {t('submit')}
    </Button>
  );

  return (
    <FormDialog
      trigger={isOffered ? button : undefined}
      title={t('submitTitle', { version: version.version })}
      description={t('submitEffect')}
      submitLabel={t('submit')}
      defaultValues={{
        note: version.requests.at(-1)?.note ?? '',
        testAccount: '',
        release: 'later' as (typeof releaseChoices)[number],
        releasePercent: 10 as number | null,
      }}
      onSubmit={({ release, releasePercent, ...texts }) =>
        submit.mutateAsync({
          versionId: version.id,
          ...texts,
          releasePercent: { later: null, staged: releasePercent ?? 0, full: 100 }[release],
        })
      }
      success={t('submitted')}
    >
      {({ fields, values: { release } }) => (
        <>
          <TextareaField
            field={fields.note}
            label={t('note')}
            hint={t('noteHint')}
            rows={3}
            optional
          />
          <TextareaField
            field={fields.testAccount}
            label={t('testAccount')}
            hint={t('testAccountHint')}
            rows={2}
            mono
            optional
          />
          <SelectField
            field={fields.release}
            label={t('onApproval')}
            options={releaseChoices
              .filter((value) => value !== 'staged' || program.liveVersion)
              .map((value) => ({ value, label: t(`releases.${value}`) }))}
          />
          {release === 'staged' && (
            <NumberField field={fields.releasePercent} label={t('share')} unit="%" required />
          )}
        </>
      )}
    </FormDialog>
  );
}

function Withdraw({ version }: { version: Version }) {
  const t = useTranslations('review');
  const withdraw = useMutation(useTRPC().versions.withdraw.mutationOptions());
  const refusal = useRoleRefusal(version.roles, 'version.submit');
  const button = <Button unavailable={refusal}>{t('withdraw.action')}</Button>;

  return (
    <ConfirmDialog
      trigger={version.status === 'in_review' ? button : undefined}
      title={t('withdraw.title', { title: version.version })}
      effect={t('types.version.withdraw')}
      confirmLabel={t('withdraw.action')}
      onConfirm={() => withdraw.mutateAsync({ versionId: version.id })}
      success={t('withdraw.done')}
    />
  );
}
