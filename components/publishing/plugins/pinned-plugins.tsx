'use client';

import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { StatusBadge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Table, TitleCell } from '@/components/ui/table/table';
import type { Outputs } from '@/server/entry/console/types';

type Pin = Outputs['plugins']['ofVersion'][number];

export function PinnedVersion({ version, status }: Pick<Pin, 'version' | 'status'>) {
  const t = useTranslations('plugins.statuses');

  return (
    <span className="flex flex-wrap items-center gap-x-2 tabular-nums">
      {version}
      {status !== 'live' && <StatusBadge tone="danger">{t(status)}</StatusBadge>}
    </span>
  );
}

/** What a version's ranges came to. Nothing is shown for a version without plug-ins. */
export function PinnedPlugins({ versionId }: { versionId: string }) {
  const t = useTranslations('plugins');
  const pins = useQuery(useTRPC().plugins.ofVersion.queryOptions({ versionId })).data;
  if (!pins?.length) return null;

  return (
    <Card flush title={t('title')} description={t('pinnedHint')}>
      <Table
        label={t('title')}
        rows={pins}
        rowKey={({ alias }) => alias}
        columns={[
          {
            header: t('plugin'),
            cell: ({ name, alias, range }) => (
              <TitleCell title={name} subtitle={<code>{`${alias} ${range}`}</code>} />
            ),
          },
          { header: t('pinned'), cell: (pin) => <PinnedVersion {...pin} /> },
        ]}
      />
    </Card>
  );
}
