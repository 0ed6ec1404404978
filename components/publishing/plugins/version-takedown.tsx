import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import type { Program } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import type { Outputs } from '@/server/entry/console/types';
import { can } from '@/server/tenancy/access/roles';

export type PluginVersion = Outputs['plugins']['versions']['items'][number];

/** Takes one version down, or lifts that, for the side that the person is on. */
export function VersionTakedown({ plugin, row }: { plugin: Program; row: PluginVersion }) {
  const t = useTranslations('plugins.takedown');
  const { plugins } = useTRPC();
  const { id: versionId, version, livePrograms, takedowns } = row;

  const isAdmin = can(plugin.roles, 'program.suspend');
  const isDownBy = (side: string) => takedowns.some((takedown) => takedown.side === side);
  const liftsAdmins = isDownBy('admin');

  const teamRefusal = useRoleRefusal(plugin.roles, 'program.takedown');
  const adminRefusal = useRoleRefusal(plugin.roles, 'program.suspend');
  const takeDown = useMutation((isAdmin ? plugins.suspend : plugins.takeDown).mutationOptions());
  const restore = useMutation(
    (liftsAdmins ? plugins.reinstate : plugins.restore).mutationOptions(),
  );

  // An admin adds a takedown that the team cannot lift.
  if (liftsAdmins || (isDownBy('team') && !(isAdmin && teamRefusal))) {
    return (
      <ConfirmDialog
        trigger={
          <Button
            size="sm"
            aria-label={t('restoreNamed', { version })}
            unavailable={liftsAdmins ? adminRefusal : teamRefusal}
          >
            {t('restore')}
          </Button>
        }
        title={t('restoreNamed', { version })}
        effect={t('restoreEffect', { count: livePrograms })}
        confirmLabel={t('restore')}
        onConfirm={() => restore.mutateAsync({ versionId })}
        success={t('restored')}
      />
    );
  }

  return (
    <ConfirmDialog
      trigger={
        <Button
          size="sm"
          variant="danger-outline"
          aria-label={t('named', { version })}
          unavailable={isAdmin ? null : teamRefusal}
        >
          {t('action')}
        </Button>
      }
      tone="danger"
      title={t('named', { version })}
      effect={t('effect', { count: livePrograms })}
      reason={{ hint: t('reasonHint') }}
      confirmLabel={t('action')}
      onConfirm={({ reason }) => takeDown.mutateAsync({ versionId, reason })}
      success={t('done')}
    />
  );
}
