import { useFormatter, useTranslations } from 'next-intl';
import { AnswerText } from '@/components/tenancy/requests/answer-text';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { RequestStatusBadge } from '@/components/workflow/review/request-status';
import { paths } from '@/server/core/console-paths';
import { useBench } from './use-bench';

export function TeamCard() {
  const t = useTranslations('workbench.team');
  const format = useFormatter();
  const { since, latest, ...counts } = useBench().comparison.team;
  const joined = format.dateTime(since, { year: 'numeric', month: 'long' });

  return (
    <Card flush title={t('title')} description={t('summary', { ...counts, joined })}>
      {latest.length > 0 && (
        <ul className="divide-y text-compact">
          {latest.map(({ id, title, status, answer }) => (
            <li key={id} className="wrap-anywhere px-4 py-2.5 sm:px-5">
              <div className="flex items-center justify-between gap-3">
                <Link href={paths.request(id)} className="link min-w-0">
                  {title}
                </Link>
                <RequestStatusBadge status={status} />
              </div>
              {status === 'rejected' && (
                <p className="mt-1 line-clamp-2 text-muted">
                  <AnswerText text={answer} />
                </p>
              )}
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}
