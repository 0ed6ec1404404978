import { useFormatter, useTranslations } from 'next-intl';

type Props = {
  about: 'devices' | 'launches' | 'questions';
  /** The first date that has these figures, if earlier ones lack them. */
  since: string | null | undefined;
  /** The start of what is shown. Nothing is said if that is later. */
  from: string | Date;
};

/** Says which figures begin only at the upgrade that brought them. */
export function UpgradeNote({ about, since, from }: Props) {
  const t = useTranslations('analytics.since');
  const format = useFormatter();
  if (!since || new Date(from) > new Date(since)) return null;

  const date = format.dateTime(new Date(since), { dateStyle: 'long', timeZone: 'UTC' });
  return <p className="text-muted text-xs">{t(about, { date })}</p>;
}
