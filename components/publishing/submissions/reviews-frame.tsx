'use client';

import { ArrowRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { Button } from '@/components/ui/button';
import { LinkTabs } from '@/components/ui/link-tabs';
import { PageHeader } from '@/components/ui/page-header';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { useShortcuts } from './shortcuts';
import { useClaimNext } from './use-claim-next';

export function ReviewsFrame({
  superappId,
  children,
}: {
  superappId: string;
  children: ReactNode;
}) {
  const t = useTranslations('submissions');
  const { roles } = useSuperapp(superappId);
  const { busy, goNext } = useClaimNext(superappId);
  const mayDecide = can(roles, 'version.decide');
  const base = paths.reviews(superappId);

  useShortcuts({ n: mayDecide && goNext });

  const tabs = [
    { href: base, label: t('queue.title'), exact: true },
    { href: `${base}/figures`, label: t('figures.title') },
    ...(can(roles, 'policy.manage') ? [{ href: `${base}/policy`, label: t('policy.title') }] : []),
  ];

  const next = (
    <Button variant="primary" loading={busy} onClick={goNext} aria-keyshortcuts="n">
      {t('reviewNext')}
      <ArrowRight />
    </Button>
  );

  return (
    <>
      <PageHeader title={t('title')} description={t('description')} actions={mayDecide && next} />
      <LinkTabs label={t('title')} tabs={tabs} />
      {children}
    </>
  );
}
