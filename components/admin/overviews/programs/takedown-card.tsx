import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { HostEffect } from '@/components/publishing/plugins/host-effect';
import { DeviceEffect } from '@/components/publishing/releases/device-effect';
import { isTakenDown, type Program } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { can } from '@/server/tenancy/access/roles';

type Props = { program: Program };

/** An admin who is also in the team has both takedowns, which are lifted separately. */
export function TakedownCard({ program }: Props) {
  const t = useTranslations('programs.takedown');
  const isAdmin = can(program.roles, 'program.suspend');
  const showsTeams = !isAdmin || can(program.roles, 'program.takedown');

  // An admin can bar a program before its first release, but its team has nothing to take down.
  if (!isAdmin && !program.liveVersion && !isTakenDown(program)) return null;

  return (
    <Card
      tone="danger"
      title={t('title')}
      description={t(isTakenDown(program) ? 'downDescription' : 'description')}
      actions={
        <>
          {showsTeams && <TeamTakedown program={program} />}
          {isAdmin && <AdminTakedown program={program} />}
        </>
      }
    />
  );
}

function TeamTakedown({ program }: Props) {
  const { appid, name, liveVersion } = program;
  const t = useTranslations('programs.takedown');
  const trpc = useTRPC();
  const takeDown = useMutation(trpc.programs.takeDown.mutationOptions());
  const restore = useMutation(trpc.programs.restore.mutationOptions());

  const refusal = useRoleRefusal(program.roles, 'program.takedown');
  const version = liveVersion?.version ?? '';
  const isDown = isTakenDown(program);

  const takeDownButton = (
    <Button variant="danger-outline" unavailable={refusal ?? (!liveVersion && t('nothingLive'))}>
      {t('takeDown')}
    </Button>
  );
  const restoreButton = (
    <Button unavailable={program.suspendedAt ? t('onlyAdminLifts') : refusal}>
      {t('restore')}
    </Button>
  );

  return (
    <>
      <ConfirmDialog
        trigger={isDown ? undefined : takeDownButton}
        tone="danger"
        title={t('takeDownTitle', { name })}
        effect={
          <>
            {program.kind === 'plugin' && <HostEffect appid={appid} />}
            <DeviceEffect appid={appid} effect="stop" />
            <p>{t('takeDownEffect', { version })}</p>
          </>
        }
        reason={{
          optional: true,
          hint: t(program.kind === 'plugin' ? 'pluginReasonHint' : 'takeDownReasonHint'),
        }}
        confirmLabel={t('takeDown')}
        onConfirm={({ reason }) => takeDown.mutateAsync({ appid, reason })}
        success={t('takenDown')}
      />
      <ConfirmDialog
        trigger={isDown ? restoreButton : undefined}
        title={t('restoreTitle', { name })}
        effect={t('restoreEffect', { version })}
        confirmLabel={t('restore')}
        onConfirm={() => restore.mutateAsync({ appid })}
        success={t('restored')}
      />
    </>
  );
}

function AdminTakedown({ program }: Props) {
  const { appid, name, liveVersion, suspendedAt, takenDownAt } = program;
  const t = useTranslations('programs.takedown');
  const trpc = useTRPC();
  const suspend = useMutation(trpc.programs.suspend.mutationOptions());
  const reinstate = useMutation(trpc.programs.reinstate.mutationOptions());

  function reinstateEffect() {
    if (takenDownAt) return t('reinstateStillDown');
    return liveVersion ? t('restoreEffect', liveVersion) : t('reinstateUnreleased');
  }

  return (
    <>
      <ConfirmDialog
        trigger={suspendedAt ? undefined : <Button variant="danger-outline">{t('suspend')}</Button>}
        tone="danger"
        title={t('takeDownTitle', { name })}
        effect={
          <>
            {program.kind === 'plugin' && <HostEffect appid={appid} />}
            {liveVersion && <DeviceEffect appid={appid} effect="stop" />}
            <p>{liveVersion ? t('suspendEffect', liveVersion) : t('suspendUnreleased')}</p>
          </>
        }
        reason={{ hint: t(program.kind === 'plugin' ? 'pluginSuspendHint' : 'suspendReasonHint') }}
        confirmLabel={t('takeDown')}
        onConfirm={({ reason }) => suspend.mutateAsync({ appid, reason })}
        success={t('takenDown')}
      />
      <ConfirmDialog
        trigger={suspendedAt ? <Button>{t('reinstate')}</Button> : undefined}
        title={t('reinstateTitle', { name })}
        effect={reinstateEffect()}
        confirmLabel={t('reinstate')}
        onConfirm={() => reinstate.mutateAsync({ appid })}
        success={t('reinstated')}
      />
    </>
  );
}
