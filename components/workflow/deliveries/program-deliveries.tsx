'use client';

import { useQuery } from '@tanstack/react-query';
import { Send } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { useListState } from '@/components/ui/table/use-list-state';
import { paths } from '@/server/core/console-paths';
import { programDeliveryList } from './delivery-lists';
import { deliveryPolling } from './delivery-status';
import { DeliveryTable } from './delivery-table';

export function ProgramDeliveries({ appid }: { appid: string }) {
  const t = useTranslations('deliveries');
  const list = useListState(programDeliveryList);

  const deliveries = useQuery(
    useTRPC().deliveries.ofProgram.queryOptions(
      { appid, ...list.input },
      { refetchInterval: ({ state }) => deliveryPolling(state.data?.items) },
    ),
  );

  return (
    <Section title={t('title')} description={t('ofProgram')}>
      <DeliveryTable
        list={list}
        query={deliveries}
        empty={
          <EmptyState
            icon={<Send />}
            title={t('none')}
            description={t('noneOfProgram')}
            action={<Button href={paths.development(appid, 'push')}>{t('goToPush')}</Button>}
          />
        }
      />
    </Section>
  );
}
