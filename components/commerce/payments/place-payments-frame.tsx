'use client';

import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { LinkTabs } from '@/components/ui/link-tabs';
import { PageHeader } from '@/components/ui/page-header';
import { paths } from '@/server/core/console-paths';

const pagesOfPlace = {
  superapp: ['overview', 'orders', 'statements', 'merchants', 'settings'],
  team: ['overview', 'orders', 'statements'],
} as const;

type Props = { kind: keyof typeof pagesOfPlace; placeId: string; children: ReactNode };

export function PlacePaymentsFrame({ kind, placeId, children }: Props) {
  const t = useTranslations('payments');
  const base = `${paths[kind](placeId)}/payments`;

  const tabs = pagesOfPlace[kind].map((page) => ({
    href: page === 'overview' ? base : `${base}/${page}`,
    label: t(`pages.${page}`),
  }));

  return (
    <>
      <PageHeader title={t('title')} description={t(`about.${kind}`)} />
      <LinkTabs label={t('title')} tabs={tabs} />
      {children}
    </>
  );
}
