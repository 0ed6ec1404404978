'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { Plus, Send, Webhook } from 'lucide-react';
import { useFormatter, useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { PageHeader } from '@/components/ui/page-header';
import { Table, TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import { deliveryPolling } from '@/components/workflow/deliveries/delivery-status';
import { DeliveryTable } from '@/components/workflow/deliveries/delivery-table';
import type { Outputs } from '@/server/entry/console/types';
import { webhookEvents } from '@/server/workflow/webhooks/vocabulary';
import { WebhookActions } from './webhook-actions';
import { WebhookFields, WebhookSecret } from './webhook-fields';
import { webhookDeliveryList } from './webhook-lists';

export function WebhooksView({ placeId }: { placeId: string }) {
  const t = useTranslations('webhooks');
  const format = useFormatter();
  const trpc = useTRPC();
  const [secret, setSecret] = useState<string | null>(null);

  const { data: webhooks } = useQuery(trpc.webhooks.list.queryOptions({ placeId }));
  const create = useMutation(trpc.webhooks.create.mutationOptions());

  const add = (
    <FormDialog
      trigger={
        <Button variant="primary" icon={<Plus />}>
          {t('add')}
        </Button>
      }
      title={t('add')}
      submitLabel={t('add')}
      defaultValues={{ name: '', url: '', events: [...webhookEvents] }}
      onSubmit={async (values) =>
        setSecret((await create.mutateAsync({ placeId, ...values })).secret)
      }
    >
      {({ fields }) => <WebhookFields fields={fields} />}
    </FormDialog>
  );

  return (
    <>
      <PageHeader title={t('title')} description={t('description')} actions={add} />

      <Table
        label={t('title')}
        rows={webhooks}
        columns={[
          {
            header: t('name'),
            cell: ({ name, url }) => <TitleCell title={name} subtitle={url} />,
          },
          {
            header: t('events'),
            hideBelow: 'sm',
            cell: ({ events }) =>
              t('eventCount', { count: events.length, all: webhookEvents.length }),
          },
          {
            header: t('status'),
            cell: ({ enabled, oldSecretEndsAt: end }) => (
              <>
                <StatusBadge tone={enabled ? 'success' : 'neutral'}>
                  {t(enabled ? 'on' : 'off')}
                </StatusBadge>
                {end && (
                  <p className="mt-1 text-muted text-xs max-sm:hidden">
                    {t('rotate.until', {
                      end: format.dateTime(end, { dateStyle: 'medium', timeStyle: 'short' }),
                    })}
                  </p>
                )}
              </>
            ),
          },
          {
            header: t('actions'),
            hideHeader: true,
            cell: (webhook) => <WebhookActions webhook={webhook} onSecret={setSecret} />,
          },
        ]}
        empty={<EmptyState icon={<Webhook />} title={t('none')} description={t('noneHint')} />}
      />

      <WebhookDeliveries placeId={placeId} webhooks={webhooks ?? []} />
      <WebhookSecret secret={secret} onClose={() => setSecret(null)} />
    </>
  );
}

function WebhookDeliveries(props: { placeId: string; webhooks: Outputs['webhooks']['list'] }) {
  const { placeId, webhooks } = props;
  const t = useTranslations('webhooks');
  const words = useTranslations('deliveries');
  const list = useListState(webhookDeliveryList);

  const deliveries = useQuery(
    useTRPC().webhooks.deliveries.queryOptions(
      { placeId, ...list.input },
      { refetchInterval: ({ state }) => deliveryPolling(state.data?.items) },
    ),
  );
  const options = webhooks.map(({ id, name }) => ({ value: id, label: name }));

  return (
    <Section title={words('title')} description={words('ofSuperapp')}>
      <DeliveryTable
        showProgram
        recipient={{
          header: t('webhook'),
          folds: true,
          cell: ({ webhookId }) => webhooks.find(({ id }) => id === webhookId)?.name ?? t('gone'),
        }}
        list={list}
        query={deliveries}
        filters={{ webhookId: { label: t('webhook'), options } }}
        empty={<EmptyState icon={<Send />} title={words('none')} description={t('noneSent')} />}
      />
    </Section>
  );
}
