import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/card';
import { paths } from '@/server/core/console-paths';
import { RevenueStats } from './revenue-stats';

/** The last 30 days, on the superapp's home. Nothing shows until something has been sold. */
export function HomeRevenue({ superappId }: { superappId: string }) {
  const t = useTranslations('books');
  const { data } = useQuery(useTRPC().books.revenue.queryOptions({ scopeId: superappId }));
  if (!data?.currencies.length) return null;

  return (
    <Section
      title={t('last30')}
      actions={
        <Button size="sm" href={`${paths.superapp(superappId)}/payments`}>
          {t('openPayments')}
        </Button>
      }
    >
      {data.currencies.map((revenue) => (
        <RevenueStats key={revenue.currency} of={revenue} />
      ))}
    </Section>
  );
}
