'use client';

import { useQuery } from '@tanstack/react-query';
import { ArrowRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { useTRPC } from '@/components/core/trpc/client';
import { CaseActions } from '@/components/devices/feedback/case-actions';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { RequestActions } from '@/components/workflow/review/request-actions';
import { RequestHeader } from '@/components/workflow/review/request-header';
import { RequestRounds } from '@/components/workflow/review/request-rounds';
import type { ReviewRequest } from '@/components/workflow/review/subject';
import { useRequest } from '@/components/workflow/review/use-request';
import { paths } from '@/server/core/console-paths';
import { can } from '@/server/tenancy/access/roles';
import { requestPermissions } from '@/server/workflow/review/vocabulary';

/** What every request but a version's has. The children show its subject. */
export function RequestView({ requestId, children }: { requestId: string; children: ReactNode }) {
  const t = useTranslations('review');
  const request = useRequest(requestId);
  const readerText = useReaderText();
  // A proposal has no note, and each edit adds a round that would push the change out of view.
  const leadsWithSubject = request.type === 'listing' || request.type === 'team_name';
  const mayDecide = can(request.roles, requestPermissions[request.type].decide);

  return (
    <>
      <RequestHeader
        request={request}
        actions={
          <>
            {request.type === 'feedback' ? (
              <CaseActions request={request} />
            ) : (
              <RequestActions request={request} type={request.type} />
            )}
            {mayDecide && request.status !== 'pending' && <NextRequest after={request} />}
          </>
        }
      />
      {request.replacedBy && (
        <Callout
          action={
            <Button size="sm" href={paths.request(request.replacedBy)}>
              {t('openReplacement')}
            </Button>
          }
        >
          {t('replaced')}
        </Callout>
      )}
      {request.obstacle && (
        <Callout tone="danger" title={t('obstacle')}>
          {readerText(request.obstacle)}
        </Callout>
      )}
      {leadsWithSubject && children}
      <RequestRounds
        title={t('rounds.title')}
        rounds={[...request.earlier, request]}
        currentId={requestId}
      />
      {!leadsWithSubject && children}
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
