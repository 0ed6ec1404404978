import { useTranslations } from 'next-intl';
import { useQueryState } from 'nuqs';
import type { ComponentProps } from 'react';
import { Button } from '@/components/ui/button';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { type Column, TitleCell } from '@/components/ui/table/table';
import type { Outputs } from '@/server/entry/console/types';
import type { deliveryFilters } from '@/server/workflow/deliveries/vocabulary';
import { DeliveryDialog } from './delivery-dialog';
import { deliveryParam } from './delivery-lists';
import { DeliveryStatus } from './delivery-status';

type Row = Outputs['deliveries']['ofProgram']['items'][number];

type Props = Pick<ComponentProps<typeof DataTable<Row>>, 'list' | 'query' | 'empty' | 'filters'> & {
  showProgram?: boolean;
  /** Says where each went, in a log that has several recipients. */
  recipient?: Column<Row>;
};

/** A log of deliveries. The one that is open is in the URL, so a link can lead to it. */
export function DeliveryTable({ showProgram, recipient, filters, ...table }: Props) {
  const t = useTranslations('deliveries');
  const [openId, setOpenId] = useQueryState(deliveryParam);

  return (
    <>
      <DataTable
        {...table}
        label={t('title')}
        search={t(showProgram ? 'searchWithProgram' : 'search')}
        filters={{
          ...filters,
          status: {
            label: t('status'),
            options: (status: (typeof deliveryFilters)[number]) => t(`statuses.${status}`),
          },
        }}
        columns={[
          {
            header: t('event'),
            cell: ({ event, programName }) => (
              <TitleCell
                title={<code className="text-compact">{event}</code>}
                subtitle={showProgram && programName}
              />
            ),
          },
          ...(recipient ? [recipient] : []),
          {
            header: t('status'),
            folds: true,
            cell: ({ status }) => <DeliveryStatus status={status} />,
          },
          {
            header: t('attemptCount'),
            hideBelow: 'sm',
            className: 'tabular-nums',
            cell: ({ attempts }) => attempts,
          },
          {
            header: t('created'),
            folds: true,
            cell: (row) => <RelativeTime value={row.createdAt} />,
          },
          {
            header: t('details'),
            hideHeader: true,
            cell: ({ id, event }) => (
              <Button
                size="sm"
                aria-label={t('detailsOf', { event })}
                onClick={() => setOpenId(id)}
              >
                {t('details')}
              </Button>
            ),
          },
        ]}
      />

      {openId && <DeliveryDialog deliveryId={openId} onClose={() => setOpenId(null)} />}
    </>
  );
}
