import { useMutation } from '@tanstack/react-query';
import { Rocket } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { isTakenDown, type Program } from '@/components/programs/use-program';
import { useRoleRefusal } from '@/components/programs/use-role-refusal';
import { useTRPC } from '@/components/trpc/client';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';

type Props = {
  program: Program;
  target: { id: string; version: string };
  /** False hides the button, and leaves an open dialog to show why it was refused. */
  offered: boolean;
};

export function ReleaseVersion({ program, target: { id, version }, offered }: Props) {
  const t = useTranslations('releases');
  const release = useMutation(useTRPC().releases.release.mutationOptions());
  const refusal = useRoleRefusal(program.roles, 'version.release');
  const live = program.liveVersion;

  const button = (
    <Button variant="primary" icon={<Rocket />} unavailable={refusal}>
      {t('release.action')}
    </Button>
  );

  return (
    <ConfirmDialog
      trigger={offered ? button : undefined}
      title={t('release.title', { version })}
      effect={
        <>
          <p>
            {live && live.id !== id
              ? t('release.effect', { from: live.version, to: version })
              : t('release.firstEffect', { version, superapp: program.superapp.name })}
          </p>
          {isTakenDown(program) && <p>{t('staysDown')}</p>}
        </>
      }
      confirmLabel={t('release.action')}
      onConfirm={() => release.mutateAsync({ versionId: id })}
      success={t('release.done', { version })}
    />
  );
}
