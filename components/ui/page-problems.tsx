'use client';

import { Compass, TriangleAlert } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Button } from './button';
import { EmptyState } from './empty-state';

export function PageNotFound() {
  const t = useTranslations('ui.notFound');

  return (
    <EmptyState
      titleAs="h1"
      icon={<Compass />}
      title={t('title')}
      description={t('description')}
      action={
        <Button variant="primary" href="/">
          {t('home')}
        </Button>
      }
    />
  );
}

export type PageErrorProps = { error: Error & { digest?: string }; retry: () => void };

export function PageError({ error, retry }: PageErrorProps) {
  const t = useTranslations('ui');

  return (
    <EmptyState
      titleAs="h1"
      icon={<TriangleAlert />}
      title={t('crash.title')}
      description={
        <>
          <p>{t('crash.description')}</p>
          {error.digest && (
            <p className="mt-2 text-xs">{t('crash.reference', { digest: error.digest })}</p>
          )}
        </>
      }
      action={
        <Button variant="primary" onClick={() => retry()}>
          {t('retry')}
        </Button>
      }
    />
  );
}
