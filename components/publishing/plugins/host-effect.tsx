import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Skeleton } from '@/components/ui/skeleton';

/** Says how many programs lose a plug-in that is taken down whole. */
export function HostEffect({ appid }: { appid: string }) {
  const t = useTranslations('plugins.takedown');
  const { data, isError } = useQuery(
    useTRPC().plugins.activeHosts.queryOptions({ appid }, { staleTime: 0 }),
  );

  if (!data) return isError ? <p>{t('hostsUnknown')}</p> : <Skeleton className="my-0.5 w-56" />;
  return <p className="font-semibold text-ink">{t('wholeEffect', data)}</p>;
}
