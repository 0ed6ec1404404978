'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { Globe, Trash2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card, Section } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { SavingSwitch } from '@/components/ui/saving-switch';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { domainLists } from '@/server/publishing/domains/vocabulary';
import { AddRules } from './add-rules';
import { inUseList, ruleList } from './domain-lists';
import { DomainStatus } from './domain-status';
import { UrlCheck } from './url-check';

type Rule = Outputs['domainRules']['list']['items'][number];

export function SuperappDomains({ superappId }: { superappId: string }) {
  const t = useTranslations('domains');
  const { roles, domainsNeedApproval } = useSuperapp(superappId);
  const refusal = useRoleRefusal(roles, 'policy.manage');
  const update = useMutation(useTRPC().superapps.update.mutationOptions());

  return (
    <>
      <PageHeader
        title={t('title')}
        description={t('ofSuperapp')}
        actions={domainLists.map((list) => (
          <AddRules key={list} superappId={superappId} list={list} unavailable={refusal} />
        ))}
      />

      <RuleTable superappId={superappId} unavailable={refusal} />

      <Card>
        <SavingSwitch
          label={t('approval')}
          hint={t('approvalHint')}
          checked={domainsNeedApproval}
          unavailable={refusal}
          onSave={(checked) =>
            update.mutateAsync({
              superappId,
              domainsNeedApproval: checked,
              expected: { domainsNeedApproval: !checked },
            })
          }
        />
      </Card>

      <UrlCheck superappId={superappId} />
      <DomainsInUse superappId={superappId} />
    </>
  );
}

function RuleTable({
  superappId,
  unavailable,
}: {
  superappId: string;
  unavailable: string | null;
}) {
  const t = useTranslations('domains');
  const trpc = useTRPC();
  const list = useListState(ruleList);
  const rules = useQuery(trpc.domainRules.list.queryOptions({ superappId, ...list.input }));
  const remove = useMutation(trpc.domainRules.remove.mutationOptions());

  const removal = ({ id, pattern: name, list: kind }: Rule) => (
    <ConfirmDialog
      trigger={
        <Button
          variant="ghost"
          icon={<Trash2 />}
          aria-label={t('rules.removeNamed', { name })}
          unavailable={unavailable}
          className="w-8 px-0"
        />
      }
      tone="danger"
      title={t('remove.title', { name })}
      effect={t(`rules.${kind}.removal`)}
      confirmLabel={t('remove.action')}
      onConfirm={() => remove.mutateAsync({ ruleId: id })}
      success={t('rules.removed')}
    />
  );

  return (
    <DataTable
      label={t('rules.title')}
      list={list}
      query={rules}
      search={t('rules.search')}
      filters={{
        list: { label: t('rules.list'), options: (value: Rule['list']) => t(`lists.${value}`) },
      }}
      columns={[
        {
          header: t('domain'),
          cell: ({ pattern, note }) => (
            <TitleCell title={<code className="text-compact">{pattern}</code>} subtitle={note} />
          ),
        },
        {
          header: t('rules.list'),
          cell: (rule) => (
            <StatusBadge tone={rule.list === 'block' ? 'danger' : 'success'}>
              {t(`lists.${rule.list}`)}
            </StatusBadge>
          ),
        },
        {
          header: t('added'),
          cell: (rule) => <RelativeTime value={rule.createdAt} />,
          hideBelow: 'sm',
        },
        { header: t('actions'), hideHeader: true, cell: removal },
      ]}
      empty={
        <EmptyState icon={<Globe />} title={t('rules.none')} description={t('rules.noneHint')} />
      }
    />
  );
}

function DomainsInUse({ superappId }: { superappId: string }) {
  const t = useTranslations('domains');
  const list = useListState(inUseList);
  const domains = useQuery(useTRPC().domainRules.inUse.queryOptions({ superappId, ...list.input }));

  return (
    <Section title={t('inUse.title')} description={t('inUse.description')}>
      <DataTable
        label={t('inUse.title')}
        list={list}
        query={domains}
        search={t('inUse.search')}
        columns={[
          { header: t('domain'), cell: ({ pattern }) => <code>{pattern}</code> },
          { header: t('inUse.program'), cell: ({ programName }) => programName, folds: true },
          { header: t('kind'), cell: ({ kind }) => t(`kinds.${kind}`), folds: true },
          { header: t('status'), cell: (domain) => <DomainStatus {...domain} /> },
        ]}
        rowHref={({ appid }) => paths.development(appid, 'domains')}
        empty={<EmptyState title={t('inUse.none')} />}
      />
    </Section>
  );
}
