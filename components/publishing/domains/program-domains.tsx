'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { Globe, Trash2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { WithdrawRequest } from '@/components/tenancy/requests/withdraw-request';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { DescriptionList } from '@/components/ui/description-list';
import { EmptyState } from '@/components/ui/empty-state';
import { Table } from '@/components/ui/table/table';
import type { Outputs } from '@/server/entry/console/types';
import { AddDomains } from './add-domains';
import { DomainStatus } from './domain-status';
import { Patterns } from './patterns';
import { UrlCheck } from './url-check';
import { VerifyDomain } from './verify-domain';

type Domains = Outputs['domains']['get'];
type Domain = Domains['domains'][number];

export function ProgramDomains({ appid }: { appid: string }) {
  const t = useTranslations('domains');
  const refusal = useRoleRefusal(useProgram(appid).roles, 'program.edit');

  const { data } = useSuspenseQuery(
    useTRPC().domains.get.queryOptions(
      { appid },
      { refetchInterval: ({ state }) => !!state.data?.domains.some(isWaiting) && 4000 },
    ),
  );

  const patternsOr = (patterns: string[]) =>
    patterns.length > 0 ? <Patterns patterns={patterns} /> : null;

  return (
    <>
      <Card
        flush
        title={t('title')}
        description={t('ofProgram')}
        actions={
          <AddDomains appid={appid} needsApproval={data.needsApproval} unavailable={refusal} />
        }
      >
        <Table
          label={t('title')}
          rows={data.domains}
          empty={<EmptyState icon={<Globe />} title={t('none')} description={t('noneHint')} />}
          columns={[
            { header: t('domain'), cell: (domain) => <DomainCell domain={domain} /> },
            { header: t('kind'), cell: ({ kind }) => t(`kinds.${kind}`), folds: true },
            { header: t('status'), cell: (domain) => <DomainStatus {...domain} />, folds: true },
            {
              header: t('actions'),
              hideHeader: true,
              cell: (domain) => <DomainActions domain={domain} all={data} unavailable={refusal} />,
            },
          ]}
        />
      </Card>

      <UrlCheck appid={appid} />

      <Card title={t('superappLists')} description={t('superappListsHint')}>
        <DescriptionList
          items={[
            { label: t('lists.allow'), value: patternsOr(data.allowed) },
            { label: t('lists.block'), value: patternsOr(data.blocked) },
          ]}
        />
      </Card>
    </>
  );
}

function isWaiting({ status }: Domain): boolean {
  return status === 'pending';
}

function DomainCell({ domain: { pattern, status, answer } }: { domain: Domain }) {
  const t = useTranslations('domains');

  return (
    <>
      <code className="font-medium">{pattern}</code>
      {status === 'rejected' && answer && (
        <p className="text-muted text-xs">{t('reason', { reason: answer })}</p>
      )}
    </>
  );
}

function DomainActions(props: { domain: Domain; all: Domains; unavailable: string | null }) {
  const { domain, all, unavailable } = props;
  const { id, pattern, kind, status, requestId } = domain;
  const t = useTranslations('domains');
  const remove = useMutation(useTRPC().domains.remove.mutationOptions());

  if (status === 'pending' && requestId) {
    const together = all.domains.filter((other) => other.requestId === requestId);

    return (
      <WithdrawRequest
        requestId={requestId}
        type="domains"
        name={pattern}
        unavailable={unavailable}
      >
        <Patterns patterns={[...new Set(together.map((other) => other.pattern))]} />
      </WithdrawRequest>
    );
  }

  const named = { name: pattern, kind: t(`kinds.${kind}`) };

  return (
    <span className="flex items-center justify-end gap-1">
      {status === 'unverified' && (
        <VerifyDomain domain={domain} file={all.ownershipFile} unavailable={unavailable} />
      )}
      <ConfirmDialog
        trigger={
          <Button
            variant="ghost"
            icon={<Trash2 />}
            aria-label={t('remove.named', named)}
            unavailable={unavailable}
            className="w-8 px-0"
          />
        }
        tone="danger"
        title={t('remove.title', named)}
        effect={t('remove.effect', { ...named, status })}
        confirmLabel={t('remove.action')}
        onConfirm={() => remove.mutateAsync({ domainId: id })}
        success={t('remove.done')}
      />
    </span>
  );
}
