import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';

/** Warns that devices would run this version without plug-ins that it is pinned to. */
export function MissingPlugins({
  versionId,
  children,
}: {
  versionId: string;
  children?: ReactNode;
}) {
  const t = useTranslations('plugins.missing');
  const { data = [] } = useQuery(
    useTRPC().plugins.ofVersion.queryOptions({ versionId }, { staleTime: 0 }),
  );

  const missing = data.filter(({ status }) => status !== 'live');
  if (missing.length === 0) return null;

  return (
    <Callout tone="danger" title={t('title', { count: missing.length })} aria-live="polite">
      {missing.map(({ alias, name, version, status }) => (
        <p key={alias}>{t('plugin', { name, version, status })}</p>
      ))}
      {children}
    </Callout>
  );
}
