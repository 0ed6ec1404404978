import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { DataTable } from '@/components/ui/table/data-table';
import type { Column } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import type { Outputs } from '@/server/entry/console/types';
import { libraryList } from './library-list';

export type LibraryTemplate = Outputs['templates']['library']['items'][number];

type Props = {
  /** The superapp, or a team, which sees only what it may use. */
  placeId: string;
  /** After those that describe the template. */
  columns: Column<LibraryTemplate>[];
  empty: ReactNode;
};

export function LibraryTable({ placeId, columns, empty }: Props) {
  const t = useTranslations('templates');
  const list = useListState(libraryList);
  const library = useQuery(useTRPC().templates.library.queryOptions({ placeId, ...list.input }));
  const kindName = (kind: LibraryTemplate['kind']) => t(`kinds.${kind}.name`);

  return (
    <DataTable
      label={t('library')}
      list={list}
      query={library}
      search={t('search')}
      filters={{ kind: { label: t('kind'), options: kindName } }}
      empty={empty}
      columns={[
        { header: t('template'), cell: (template) => <TemplateCell template={template} /> },
        { header: t('kind'), cell: ({ kind }) => kindName(kind), hideBelow: 'sm' },
        ...columns,
      ]}
    />
  );
}

function TemplateCell({ template: { title, fields } }: { template: LibraryTemplate }) {
  return (
    <div className="py-0.5">
      <p className="font-medium text-sm">{title}</p>
      <p className="text-muted text-xs">{fields.map((field) => field.label).join(' · ')}</p>
    </div>
  );
}
