import { useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { RelativeTime } from '@/components/ui/relative-time';
import { Table, TitleCell } from '@/components/ui/table/table';
import { deliveryParam } from '@/components/workflow/deliveries/delivery-lists';
import { DeliveryStatus } from '@/components/workflow/deliveries/delivery-status';
import { paths } from '@/server/core/console-paths';
import { homeQueries } from './home-queries';

/** For the admin's home. It shows nothing while all is well. */
export function FailingDeliveries({ superappId }: { superappId: string }) {
  const t = useTranslations('deliveries');
  const { items } = useSuspenseQuery(
    useTRPC().deliveries.ofSuperapp.queryOptions(homeQueries.failing(superappId), {
      refetchInterval: 30_000,
    }),
  ).data;
  if (items.length === 0) return null;

  // The empty `target` turns off the list's default, so that partners' deliveries show too.
  const log = `${paths.superapp(superappId)}/backend?target=&status=failing`;

  return (
    <Card
      flush
      tone="danger"
      title={t('failing')}
      actions={
        <Button size="sm" href={`${log}#deliveries`}>
          {t('showAll')}
        </Button>
      }
    >
      <Table
        label={t('failing')}
        rows={items}
        rowHref={({ id }) => `${log}&${deliveryParam}=${id}`}
        columns={[
          {
            header: t('event'),
            cell: (row) => (
              <TitleCell
                title={<code className="text-compact">{row.event}</code>}
                subtitle={row.programName}
              />
            ),
          },
          { header: t('target'), hideBelow: 'sm', cell: ({ target }) => t(`targets.${target}`) },
          { header: t('status'), cell: ({ status }) => <DeliveryStatus status={status} /> },
          {
            header: t('created'),
            hideBelow: 'sm',
            cell: (row) => <RelativeTime value={row.createdAt} />,
          },
        ]}
      />
    </Card>
  );
}
