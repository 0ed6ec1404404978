import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useMoney } from '@/components/core/i18n/use-money';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';
import { RelativeTime } from '@/components/ui/relative-time';
import { Table, TitleCell } from '@/components/ui/table/table';
import { useErrorMessage } from '@/components/ui/use-error-message';
import type { Item } from './item-list';

export function ItemRevisions({ appid, item }: { appid: string; item: Item }) {
  const t = useTranslations('items');
  const money = useMoney();
  const errorMessage = useErrorMessage();
  const { data, error } = useQuery(
    useTRPC().items.revisions.queryOptions({ appid, itemId: item.id }),
  );
  if (error) return <Callout tone="danger">{errorMessage(error)}</Callout>;

  return (
    <Table
      label={t('revisions.title')}
      rows={data}
      columns={[
        {
          header: t('item'),
          cell: (revision) => <TitleCell title={revision.name} subtitle={revision.description} />,
        },
        { header: t('revisions.number'), cell: (revision) => revision.number },
        { header: t('price'), align: 'end', cell: ({ price, currency }) => money(price, currency) },
        {
          header: t('statuses.released'),
          cell: ({ releasedAt }) =>
            releasedAt ? <RelativeTime value={releasedAt} /> : t('revisions.unreleased'),
        },
      ]}
    />
  );
}
