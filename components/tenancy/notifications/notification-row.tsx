import { useTranslations } from 'next-intl';
import { AnswerText } from '@/components/tenancy/requests/answer-text';
import { cn } from '@/components/ui/cn';
import { Link } from '@/components/ui/link';
import { RelativeTime } from '@/components/ui/relative-time';
import type { Outputs } from '@/server/entry/console/types';

type Props = {
  notification: Outputs['account']['notifications']['items'][number];
  onOpen: () => void;
};

export function NotificationRow({ notification, onOpen }: Props) {
  const { type, params, path, createdAt, readAt } = notification;
  const t = useTranslations('notifications');

  return (
    <li>
      <Link
        href={path}
        onClick={onOpen}
        className="flex items-start gap-3 px-4 py-3 text-compact -outline-offset-2 hover:bg-subtle"
      >
        <span className="wrap-anywhere min-w-0 flex-1">
          <span className={cn('block', !readAt && 'font-medium')}>
            {t(`types.${type}`, params)}
          </span>
          {params.reason && (
            <span className="line-clamp-2 text-muted">
              <AnswerText text={String(params.reason)} />
            </span>
          )}
          <RelativeTime value={createdAt} className="text-muted text-xs" />
        </span>
        {!readAt && (
          <span
            role="img"
            aria-label={t('unread')}
            className="mt-1.5 size-2 shrink-0 rounded-full bg-accent"
          />
        )}
      </Link>
    </li>
  );
}
