'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { Puzzle } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { GrantStatus } from '@/components/publishing/apis/api-cells';
import { type Program, useProgram } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { WithdrawRequest } from '@/components/tenancy/requests/withdraw-request';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { Table } from '@/components/ui/table/table';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { AskForPlugin } from './ask-for-plugin';
import { PinnedVersion } from './pinned-plugins';

type Use = Outputs['plugins']['ofProgram'][number];

export function ProgramPlugins({ appid }: { appid: string }) {
  const t = useTranslations('plugins');
  const program = useProgram(appid);
  const directory = paths.plugins(program.team.id);

  const uses = useSuspenseQuery(
    useTRPC().plugins.ofProgram.queryOptions(
      { appid },
      { refetchInterval: ({ state }) => !!state.data?.some((use) => use.pendingRequestId) && 4000 },
    ),
  ).data;

  return (
    <Section
      title={t('title')}
      description={t('uses.description')}
      actions={<AskForPlugin teamId={program.team.id} roles={program.roles} appid={appid} />}
    >
      <Table
        label={t('title')}
        rows={uses}
        columns={[
          {
            header: t('plugin'),
            cell: ({ name, pluginId }) => (
              <Link className="link" href={`${directory}/${pluginId}`}>
                {name}
              </Link>
            ),
          },
          { header: t('status'), cell: (use) => <GrantStatus grant={use} /> },
          {
            header: t('uses.live'),
            hideBelow: 'sm',
            cell: ({ live }) => (live ? <PinnedVersion {...live} /> : t('none')),
          },
          {
            header: t('uses.staged'),
            hideBelow: 'sm',
            cell: ({ staged }) => (staged ? <PinnedVersion {...staged} /> : t('none')),
          },
          {
            header: t('actions'),
            hideHeader: true,
            align: 'end',
            cell: (use) => <EndUse program={program} use={use} />,
          },
        ]}
        empty={
          <EmptyState
            icon={<Puzzle />}
            title={t('uses.none')}
            description={t('uses.noneHint')}
            action={<Button href={directory}>{t('uses.browse')}</Button>}
          />
        }
      />
    </Section>
  );
}

function EndUse({ program, use }: { program: Program; use: Use }) {
  const t = useTranslations('plugins.revoke');
  const { id: useId, name, pendingRequestId } = use;
  const refusal = useRoleRefusal(
    program.roles,
    pendingRequestId ? 'program.edit' : 'policy.manage',
  );
  const revoke = useMutation(useTRPC().plugins.revoke.mutationOptions());

  if (pendingRequestId) {
    return (
      <WithdrawRequest
        requestId={pendingRequestId}
        type="plugin"
        name={name}
        unavailable={refusal}
      />
    );
  }
  if (use.status !== 'granted') return null;

  return (
    <ConfirmDialog
      trigger={
        <Button size="sm" aria-label={t('named', { name })} unavailable={refusal}>
          {t('action')}
        </Button>
      }
      tone="danger"
      title={t('named', { name })}
      effect={t('effect', { name, program: program.name })}
      reason={{}}
      confirmLabel={t('action')}
      onConfirm={({ reason }) => revoke.mutateAsync({ useId, reason })}
      success={t('done')}
    />
  );
}
