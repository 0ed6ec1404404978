import type { ReactNode } from 'react';
import { Callout } from '@/components/ui/callout';
import { Skeleton } from '@/components/ui/skeleton';
import { useErrorMessage } from '@/components/ui/use-error-message';

type Props<Data> = {
  query: { data: Data | undefined; error: unknown };
  children: (data: Data) => ReactNode;
};

/** Shows a query's data, and until it comes a placeholder or the reason why it does not. */
export function Loaded<Data>({ query: { data, error }, children }: Props<Data>) {
  const errorMessage = useErrorMessage();

  if (data !== undefined) return children(data);
  if (!error) return <Skeleton className="h-56 bg-subtle" />;

  return (
    <Callout tone="danger" role="alert">
      {errorMessage(error)}
    </Callout>
  );
}
