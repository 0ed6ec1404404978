'use client';

import { useQuery, useSuspenseQuery } from '@tanstack/react-query';
import { ArrowRight } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useProfile } from '@/components/shell/use-profile';
import { useTRPC } from '@/components/trpc/client';
import { Button } from '@/components/ui/button';
import { PageHeader } from '@/components/ui/page-header';
import { can } from '@/server/access/roles';
import { paths } from '@/server/console-paths';
import { requestPermissions } from '@/server/review/vocabulary';
import { RequestActions } from './request-actions';
import { RequestRounds } from './request-rounds';
import { RequestStatusBadge } from './request-status';
import type { ReviewRequest } from './subjects/subject';

/** What every type of request has. The children show its subject. */
export function RequestView({ requestId, children }: { requestId: string; children: ReactNode }) {
  const t = useTranslations('review');
  const { data: request } = useSuspenseQuery(
    useTRPC().requests.get.queryOptions(
      { requestId },
      { refetchInterval: ({ state }) => state.data?.status === 'pending' && 4000 },
    ),
  );

  const { type, title, status, team, superappId } = request;
  const isStaff = useProfile().superapps.some(({ id }) => id === superappId);
  const mayDecide = can(request.roles, requestPermissions[type].decide);

  const list = isStaff
    ? { label: t('inbox.title'), href: `${paths.superapp(superappId)}/inbox` }
    : { label: t('sent.title'), href: `${paths.team(team.id)}/requests` };

  return (
    <>
      <PageHeader
        breadcrumbs={[list, { label: t(`types.${type}.name`) }]}
        title={title}
        status={<RequestStatusBadge status={status} />}
        description={
          <>
            {t('from', { team: team.name, email: request.requestedBy.email })}
            {' · '}
            <Link href={request.subjectPath} className="link whitespace-nowrap">
              {t(`types.${type}.open`)}
            </Link>
          </>
        }
        actions={
          <>
            <RequestActions request={request} />
            {mayDecide && status !== 'pending' && <NextRequest after={request} />}
          </>
        }
      />
      <RequestRounds
        title={t('rounds.title')}
        rounds={[...request.earlier, request]}
        currentId={requestId}
      />
      {children}
    </>
  );
}

/** Leads on to the oldest waiting request of the same type, which the same people decide. */
function NextRequest({ after: { superappId, type } }: { after: ReviewRequest }) {
  const t = useTranslations('review');
  const input = { placeId: superappId, type, status: 'pending' as const, limit: 1 };
  const next = useQuery(useTRPC().requests.list.queryOptions(input)).data?.items[0];

  if (!next) return <Button href={`${paths.superapp(superappId)}/inbox`}>{t('toInbox')}</Button>;

  return (
    <Button variant="primary" href={paths.request(next.id)}>
      {t('next')}
      <ArrowRight />
    </Button>
  );
}
