'use client';

import { useTranslations } from 'next-intl';
import { useMoney } from '@/components/core/i18n/use-money';
import { Section } from '@/components/ui/card';
import { Table, TitleCell } from '@/components/ui/table/table';
import type { SubjectProps } from '@/components/workflow/review/subject';

interface Content {
  name: string;
  description: string;
  price: number;
  currency: string;
}

export function ItemsSubject({ request }: SubjectProps) {
  const t = useTranslations('review.items');
  const money = useMoney();
  const items = request.snapshot?.items as (Content & {
    productId: string;
    before: Content | null;
  })[];
  const priceOf = ({ price, currency }: Content) => money(price, currency);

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
          { header: t('id'), cell: (item) => item.productId, folds: true },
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
