import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Link } from '@/components/ui/link';
import { paths } from '@/server/core/console-paths';
import { openFailuresInput } from './crash-list';
import { useCrashTitle } from './crash-status';

/** An error can blank a page and leave the crash rate at zero. It shows nothing while all is well. */
export function OpenFailures({ appid, version }: { appid: string; version: string }) {
  const t = useTranslations('crashes');
  const titleOf = useCrashTitle();
  const { data } = useQuery(useTRPC().crashes.list.queryOptions(openFailuresInput(appid, version)));
  if (!data?.items.length) return null;

  return (
    <Callout
      tone="warning"
      title={t('openIn', { version })}
      action={
        <Button
          size="sm"
          href={`${paths.program(appid)}/crashes?${new URLSearchParams({ version })}`}
        >
          {t('showAll')}
        </Button>
      }
    >
      {data.items.map((failure) => (
        <Link
          key={failure.id}
          href={paths.crash(appid, failure.id)}
          className="link mt-1 line-clamp-1 w-fit break-all"
        >
          {titleOf(failure)}
        </Link>
      ))}
    </Callout>
  );
}
