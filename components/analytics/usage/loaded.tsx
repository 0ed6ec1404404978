import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { isAnalyticsOutage } from '@/components/core/reports/is-outage';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Skeleton } from '@/components/ui/skeleton';
import { useErrorMessage } from '@/components/ui/use-error-message';

type Query<Data> = {
  data: Data | undefined;
  error: unknown;
  isFetching: boolean;
  refetch(): unknown;
};

/** Why there are no figures. An outage is told quietly, since the reader can do nothing about it. */
export function QueryProblem({ query }: { query: Query<unknown> }) {
  const t = useTranslations('ui');
  const errorMessage = useErrorMessage();
  const isQuiet = isAnalyticsOutage(query.error);

  return (
    <Callout
      tone={isQuiet ? 'neutral' : 'danger'}
      role={isQuiet ? 'status' : 'alert'}
      action={
        <Button size="sm" loading={query.isFetching} onClick={() => query.refetch()}>
          {t('retry')}
        </Button>
      }
    >
      {errorMessage(query.error)}
    </Callout>
  );
}

type Props<Data> = { query: Query<Data>; children: (data: Data) => ReactNode };

/** Shows a query's data, and until it comes a placeholder or the reason why it does not. */
export function Loaded<Data>({ query, children }: Props<Data>) {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <QueryProblem query={query} /> : <Skeleton className="h-56 bg-subtle" />;
}
