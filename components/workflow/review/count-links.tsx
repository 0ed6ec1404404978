import { useFormatter, useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { paths } from '@/server/core/console-paths';
import type { RequestType } from '@/server/workflow/review/vocabulary';

export function CountLink({ label, count, href }: { label: string; count: number; href: string }) {
  const format = useFormatter();
  if (count === 0) return null;

  return (
    <Button size="sm" href={href}>
      {label} <strong className="text-accent tabular-nums">{format.number(count)}</strong>
    </Button>
  );
}

type Props = { superappId: string; counts: { type: RequestType; count: number }[] };

/** For each type that waits, a link to the inbox with that type alone. */
export function RequestCountLinks({ superappId, counts }: Props) {
  const t = useTranslations('review.types');

  return counts.map(({ type, count }) => (
    <CountLink
      key={type}
      label={t(`${type}.name`)}
      count={count}
      href={`${paths.superapp(superappId)}/inbox?type=${type}`}
    />
  ));
}
