'use client';

import { useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { ProgramStatusBadge } from '@/components/tenancy/programs/program-status';
import { ProgramIcon } from '@/components/ui/avatar';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { PageHeader } from '@/components/ui/page-header';
import { Table } from '@/components/ui/table/table';
import { paths } from '@/server/core/console-paths';
import { iconPath } from '@/server/tenancy/programs/vocabulary';
import { type Entry, EntryFacts } from './entry-facts';

function snippetsFor({ id, versions, components }: Entry) {
  const print = (value: object) => JSON.stringify(value, null, 2);
  const version = versions[0] ? `^${versions[0].version}` : 'latest';
  const using = components.map((name) => [name, `plugin://myPlugin/${name}`]);

  return [
    { label: 'app.json', code: print({ plugins: { myPlugin: { provider: id, version } } }) },
    { label: 'page.json', code: print({ usingComponents: Object.fromEntries(using) }) },
    { label: 'page.js', code: "const plugin = requirePlugin('myPlugin');" },
  ];
}

type Props = { placeId: string; pluginId: string; actions: ReactNode };

export function DirectoryEntry({ placeId, pluginId, actions }: Props) {
  const t = useTranslations('plugins');
  const entry = useSuspenseQuery(useTRPC().plugins.entry.queryOptions({ placeId, pluginId })).data;
  const { name } = entry;

  return (
    <>
      <PageHeader
        breadcrumbs={[{ label: t('title'), href: paths.plugins(placeId) }, { label: name }]}
        icon={<ProgramIcon name={name} src={iconPath(entry.icon)} size="lg" />}
        title={name}
        status={<ProgramStatusBadge status={entry.status} />}
        description={entry.description}
        actions={actions}
      />

      <div className="grid grid-cols-1 items-start gap-6 lg:grid-cols-2">
        <Card title={t('entry.about')}>
          <EntryFacts entry={entry} />
        </Card>
        <Card title={t('entry.usage')} description={t('entry.usageHint')}>
          <CodeBlock snippets={snippetsFor(entry)} />
        </Card>
      </div>

      <Card flush title={t('entry.versions')}>
        <Table
          label={t('entry.versions')}
          rows={entry.versions}
          rowKey={({ version }) => version}
          columns={[
            { header: t('version'), cell: ({ version }) => version },
            { header: t('entry.changes'), cell: ({ description }) => description },
          ]}
        />
      </Card>
    </>
  );
}
