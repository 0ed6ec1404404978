'use client';

import { useQuery } from '@tanstack/react-query';
import { Package, Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { DownloadButton } from '@/components/commerce/payments/download-button';
import {
  useProgramPayments,
  useProgramRefusal,
} from '@/components/commerce/payments/program/use-program-payments';
import { useMoney } from '@/components/core/i18n/use-money';
import { useTRPC } from '@/components/core/trpc/client';
import { Badge, StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { RelativeTime } from '@/components/ui/relative-time';
import { DataTable } from '@/components/ui/table/data-table';
import { TitleCell } from '@/components/ui/table/table';
import { useListState } from '@/components/ui/table/use-list-state';
import type { Tone } from '@/components/ui/tone';
import { ImportItems } from './import-items';
import { ItemActions } from './item-actions';
import { ItemDialog } from './item-dialog';
import { type Item, itemList } from './item-list';
import { ItemsObstacle } from './items-obstacle';
import { ReleaseItems, SubmitItems } from './publish-dialogs';

const tones: Record<Item['status'], Tone> = {
  draft: 'neutral',
  in_review: 'warning',
  approved: 'info',
  rejected: 'danger',
  released: 'success',
  retired: 'neutral',
};

export function ItemsView({ appid }: { appid: string }) {
  const t = useTranslations('items');
  const { terms } = useProgramPayments(appid);
  const refusal = useProgramRefusal(appid, 'item.edit');
  const list = useListState(itemList);
  const query = useQuery(
    useTRPC().items.list.queryOptions({ appid, ...list.input }, { refetchInterval: 10_000 }),
  );

  const { drafts = 0, approved = 0, digests } = query.data ?? {};
  const unavailable = refusal || (terms.currencies.length === 0 && t('noCurrency'));

  const actions = (
    <>
      <DownloadButton href={`/api/v1/programs/${appid}/items.csv`}>{t('export')}</DownloadButton>
      <ImportItems appid={appid} unavailable={unavailable} />
      <ItemDialog
        appid={appid}
        trigger={
          <Button variant="primary" icon={<Plus />} unavailable={unavailable}>
            {t('create')}
          </Button>
        }
      />
    </>
  );

  return (
    <Section title={t('title')} description={t('description')} actions={actions}>
      <ItemsObstacle appid={appid} />
      {drafts > 0 && (
        <Callout
          tone="neutral"
          action={
            <SubmitItems
              appid={appid}
              count={drafts}
              digest={digests?.drafts}
              trigger={
                <Button size="sm" unavailable={refusal}>
                  {t('submit.all')}
                </Button>
              }
            />
          }
        >
          {t('drafts', { count: drafts })}
        </Callout>
      )}
      {approved > 0 && (
        <Callout
          action={
            <ReleaseItems
              appid={appid}
              count={approved}
              digest={digests?.approved}
              trigger={
                <Button size="sm" unavailable={refusal}>
                  {t('release.all')}
                </Button>
              }
            />
          }
        >
          {t('approved', { count: approved })}
        </Callout>
      )}

      <DataTable
        label={t('title')}
        list={list}
        query={query}
        search={t('search')}
        filters={{
          status: {
            label: t('status'),
            options: (status: Item['status']) => t(`statuses.${status}`),
          },
        }}
        empty={
          <EmptyState
            icon={<Package />}
            title={t('none')}
            description={unavailable || t('noneHint')}
          />
        }
        columns={[
          {
            header: t('item'),
            cell: (item) => <TitleCell title={item.latest.name} subtitle={item.productId} />,
          },
          {
            header: t('price'),
            align: 'end',
            className: 'tabular-nums',
            cell: (item) => <ItemPrice item={item} />,
          },
          {
            header: t('status'),
            cell: (item) => <ItemStatus item={item} currencies={terms.currencies} />,
          },
          {
            header: t('changed'),
            hideBelow: 'md',
            cell: (item) => <RelativeTime value={item.updatedAt} />,
          },
          {
            header: t('actions'),
            hideHeader: true,
            cell: (item) => <ItemActions appid={appid} item={item} />,
          },
        ]}
      />
    </Section>
  );
}

/** The price that sells, and beside it the one that is on its way. */
function ItemPrice({ item: { latest, released } }: { item: Item }) {
  const t = useTranslations('items');
  const money = useMoney();
  const next = money(latest.price, latest.currency);
  const current = released ? money(released.price, released.currency) : next;

  return (
    <>
      <span className="block font-medium">{current}</span>
      {next !== current && (
        <span className="text-muted text-xs">{t('nextPrice', { price: next })}</span>
      )}
    </>
  );
}

function ItemStatus({ item, currencies }: { item: Item; currencies: string[] }) {
  const t = useTranslations('items');
  const { status, latest, released, retiredAt, request } = item;
  const { currency } = released ?? latest;
  const isChange = released && !latest.releasedAt;
  const own = isChange ? (retiredAt ? 'retired' : 'released') : status;

  return (
    <span className="flex flex-wrap items-center gap-1.5">
      <StatusBadge tone={tones[own]}>{t(`statuses.${own}`)}</StatusBadge>
      {isChange && (
        <Badge tone={tones[status]}>{t('change', { status: t(`statuses.${status}`) })}</Badge>
      )}
      {!currencies.includes(currency) && (
        <Badge tone="warning">{t('currencyOff', { currency })}</Badge>
      )}
      {status === 'rejected' && (
        <span className="wrap-anywhere basis-full text-muted text-xs">{request?.answer}</span>
      )}
    </span>
  );
}
