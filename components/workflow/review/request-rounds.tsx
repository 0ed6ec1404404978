import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { AnswerText } from '@/components/tenancy/requests/answer-text';
import { Avatar } from '@/components/ui/avatar';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { RelativeTime } from '@/components/ui/relative-time';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';

type Round = Outputs['requests']['get']['earlier'][number];

type Props = {
  title: string;
  /** Oldest first. */
  rounds: readonly Round[];
  /** The request whose page this is, which needs no link. */
  currentId?: string;
  /** What happened to that request before its answer. */
  children?: ReactNode;
};

const caseVerbs = { approved: 'upheld', rejected: 'dismissed', withdrawn: 'withdrawn' } as const;

/** Each time that something was asked about, with the answer, as a conversation. */
export function RequestRounds({ title, rounds, currentId, children }: Props) {
  const t = useTranslations('review.rounds');
  const users = useTranslations('review')('users');

  return (
    <Card title={title}>
      <ol className="grid grid-cols-1 gap-4">
        {rounds.map((round, index) => (
          <li key={round.id} className="grid grid-cols-1 gap-4 not-first:border-t not-first:pt-4">
            <Remark
              name={round.requestedBy?.name ?? users}
              action={t(round.requestedBy ? (index === 0 ? 'submitted' : 'resubmitted') : 'raised')}
              when={round.createdAt}
              text={round.note}
            >
              {round.id !== currentId && (
                <Link href={paths.request(round.id)} className="link ml-auto">
                  {t('round', { number: index + 1 })}
                </Link>
              )}
            </Remark>

            {round.id === currentId && children}

            {round.status !== 'pending' && round.settledAt && (
              <Remark
                name={round.settledBy?.name ?? t('policy')}
                action={t(round.requestedBy ? round.status : caseVerbs[round.status])}
                when={round.settledAt}
                text={round.answer && <AnswerText text={round.answer} />}
              />
            )}
          </li>
        ))}
      </ol>
    </Card>
  );
}

type RemarkProps = {
  name: string;
  action: string;
  when: Date;
  text?: ReactNode;
  children?: ReactNode;
};

export function Remark({ name, action, when, text, children }: RemarkProps) {
  return (
    <div className="wrap-anywhere flex gap-2.5 text-compact">
      <Avatar name={name} size="sm" />
      <div className="min-w-0 flex-1">
        <p className="flex min-h-6 flex-wrap items-center gap-x-1.5">
          <span className="font-medium">{name}</span> {action}{' '}
          <RelativeTime value={when} className="text-muted" />
          {children}
        </p>
        {text && <p className="mt-1 whitespace-pre-wrap rounded-lg bg-subtle px-3 py-2">{text}</p>}
      </div>
    </div>
  );
}
