import { useQuery } from '@tanstack/react-query';
import { Send } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { useListState } from '@/components/ui/table/use-list-state';
import type { DeliveryTarget } from '@/server/workflow/deliveries/vocabulary';
import { superappDeliveryList } from './delivery-lists';
import { deliveryPolling } from './delivery-status';
import { DeliveryTable } from './delivery-table';

export function SuperappDeliveries({ superappId }: { superappId: string }) {
  const t = useTranslations('deliveries');
  const list = useListState(superappDeliveryList);

  const deliveries = useQuery(
    useTRPC().deliveries.ofSuperapp.queryOptions(
      { superappId, ...list.input },
      { refetchInterval: ({ state }) => deliveryPolling(state.data?.items) },
    ),
  );

  return (
    <Section id="deliveries" title={t('title')} description={t('ofSuperapp')}>
      <DeliveryTable
        showProgram
        list={list}
        query={deliveries}
        filters={{
          target: {
            label: t('target'),
            options: (target: DeliveryTarget) => t(`targets.${target}`),
          },
        }}
        empty={<EmptyState icon={<Send />} title={t('none')} description={t('noneOfSuperapp')} />}
      />
    </Section>
  );
}
