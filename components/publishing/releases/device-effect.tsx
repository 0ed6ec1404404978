import { useFormatter, useTranslations } from 'next-intl';
import { lastWeek } from '@/components/core/reports/report-input';
import { useReport } from '@/components/core/reports/use-report';
import { Skeleton } from '@/components/ui/skeleton';

type Props = {
  appid: string;
  effect: 'return' | 'move' | 'stop';
  /** Whether the devices that run this version are affected. All are by default. */
  affects?: (version: string) => boolean;
  to?: string;
};

/** Says how many devices an action reaches, from those seen in the last seven days. */
export function DeviceEffect({ appid, effect, affects = () => true, to = '' }: Props) {
  const t = useTranslations('releases.devices');
  const format = useFormatter();
  const { data, isError } = useReport('installed', { subject: { appid }, input: lastWeek });

  if (!data) return isError ? <p>{t('unknown')}</p> : <Skeleton className="my-0.5 w-56" />;

  const count = data
    .filter(({ version }) => affects(version))
    .reduce((sum, { devices }) => sum + devices, 0);
  if (count === 0) return <p>{t('none')}</p>;

  const about = format.number(count, { maximumSignificantDigits: 3 });
  return <p className="font-semibold text-ink">{t(effect, { count, about, to })}</p>;
}
