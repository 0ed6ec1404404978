'use client';

import { useLocale, useTranslations } from 'next-intl';
import { Section } from '@/components/ui/card';
import { Table, TitleCell } from '@/components/ui/table/table';
import { formatMoney } from '@/runtime/shared/money';
import type { SubjectProps } from './subject';

interface Content {
  name: string;
  description: string;
  price: number;
  currency: string;
}

export function ItemsSubject({ request }: SubjectProps) {
  const t = useTranslations('review.items');
  const locale = useLocale();
  const items = request.snapshot?.items as (Content & {
    productId: string;
    before: Content | null;
  })[];
  const priceOf = ({ price, currency }: Content) => formatMoney(price, currency, locale);

  return (
    <Section title={t('title')}>
      <Table
        label={t('title')}
        rows={items.map((item) => ({ ...item, id: item.productId }))}
        columns={[
          {
            header: t('item'),
            cell: (item) => <TitleCell title={item.name} subtitle={item.description} />,
          },
          { header: t('id'), cell: (item) => item.productId },
          {
            header: t('before'),
            cell: ({ before }) => (before ? `${before.name}, ${priceOf(before)}` : t('new')),
          },
          { header: t('price'), cell: priceOf, align: 'end' },
        ]}
      />
    </Section>
  );
}
