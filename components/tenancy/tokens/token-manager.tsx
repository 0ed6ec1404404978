'use client';

import { KeyRound } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Expiry } from '@/components/ui/expiry';
import { PageHeader } from '@/components/ui/page-header';
import { RelativeTime } from '@/components/ui/relative-time';
import { type Column, Table, TitleCell } from '@/components/ui/table/table';
import type { Outputs } from '@/server/entry/console/types';
import type { TokenScope } from '@/server/tenancy/access/roles';
import { CreateToken, type CreateTokenProps } from './create-token';

type Token = Outputs['account']['tokens'][number];

type Props<Scope extends TokenScope> = CreateTokenProps<Scope> & {
  /** Undefined shows skeleton rows. */
  tokens: readonly Token[] | undefined;
  description: ReactNode;
  onRevoke: (tokenId: string) => Promise<unknown>;
  showCreator?: boolean;
  /** The list is the whole page, so its title is the page's. */
  asPage?: boolean;
};

/** The tokens of a person or a program: list, create, reveal once and revoke. */
export function TokenManager<Scope extends TokenScope>(props: Props<Scope>) {
  const { tokens, description, onRevoke, showCreator, asPage, ...creation } = props;
  const t = useTranslations('tokens');

  const creator: Column<Token> = {
    header: t('createdBy'),
    cell: (token) => token.createdBy,
    hideBelow: 'lg',
  };

  const columns: Column<Token>[] = [
    {
      header: t('name'),
      cell: ({ name, hint }) => <TitleCell title={name} subtitle={<code>…{hint}</code>} />,
    },
    { header: t('scopes'), cell: (token) => <Scopes scopes={token.scopes} />, hideBelow: 'sm' },
    ...(showCreator ? [creator] : []),
    {
      header: t('lastUsed'),
      cell: ({ lastUsedAt }) => (lastUsedAt ? <RelativeTime value={lastUsedAt} /> : t('unused')),
      hideBelow: 'md',
    },
    { header: t('expires'), cell: (token) => <Expiry value={token.expiresAt} /> },
    {
      header: t('actions'),
      hideHeader: true,
      cell: ({ id, name }) => (
        <ConfirmDialog
          trigger={
            <Button size="sm" aria-label={t('revokeNamed', { name })}>
              {t('revoke')}
            </Button>
          }
          tone="danger"
          title={t('revokeTitle', { name })}
          effect={t('revokeEffect')}
          confirmLabel={t('revoke')}
          onConfirm={() => onRevoke(id)}
          success={t('revoked')}
        />
      ),
    },
  ];

  const heading = { title: t('title'), description, actions: <CreateToken {...creation} /> };
  const table = (
    <Table
      label={t('title')}
      columns={columns}
      rows={tokens}
      empty={<EmptyState icon={<KeyRound />} title={t('none')} description={t('noneHint')} />}
    />
  );

  if (!asPage) return <Section {...heading}>{table}</Section>;

  return (
    <>
      <PageHeader {...heading} />
      {table}
    </>
  );
}

function Scopes({ scopes }: { scopes: readonly TokenScope[] }) {
  const t = useTranslations('roles.scopes');

  return (
    <span className="flex flex-wrap gap-1">
      {scopes.map((scope) => (
        <Badge key={scope}>{t(`${scope}.name`)}</Badge>
      ))}
    </span>
  );
}
