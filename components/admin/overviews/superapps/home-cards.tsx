import { useSuspenseQuery } from '@tanstack/react-query';
import { CircleCheck } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ComponentProps } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useActorName } from '@/components/tenancy/audit/actor';
import { useTargetName } from '@/components/tenancy/audit/field-words';
import { useSummary, useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { Avatar, ProgramIcon } from '@/components/ui/avatar';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { Link } from '@/components/ui/link';
import { RelativeTime } from '@/components/ui/relative-time';
import { TitleCell } from '@/components/ui/table/table';
import { RequestCountLinks } from '@/components/workflow/review/count-links';
import { paths } from '@/server/core/console-paths';
import { iconPath } from '@/server/tenancy/programs/vocabulary';
import { homeQueries } from './home-queries';

const live = { refetchInterval: 30_000 };

export function WaitingCard({ superappId }: { superappId: string }) {
  const t = useTranslations('superapps.home');
  const input = homeQueries.waiting(superappId, useSuperapp(superappId).roles);
  const { items } = useSuspenseQuery(useTRPC().requests.list.queryOptions(input, live)).data;
  const unlisted = useSummary(superappId).otherRequests.filter(
    ({ type, count }) => count > items.filter((item) => item.type === type).length,
  );

  return (
    <Card
      flush
      title={t(input.decider ? 'oldestOwn' : 'oldest')}
      actions={
        <Button size="sm" href={`${paths.superapp(superappId)}/inbox`}>
          {t('openInbox')}
        </Button>
      }
    >
      {items.length === 0 && (
        <EmptyState
          icon={<CircleCheck />}
          title={t('clear')}
          description={t(input.decider ? 'clearOwnHint' : 'clearHint')}
        />
      )}
      {unlisted.length > 0 && (
        <div className="flex flex-wrap gap-2 border-b px-4 py-3 sm:px-5">
          <RequestCountLinks superappId={superappId} counts={unlisted} />
        </div>
      )}
      <ul className="divide-y">
        {items.map(({ id, type, title, programName, icon, teamName, requestedBy, createdAt }) => (
          <li key={id}>
            <Link href={paths.request(id)} className="block -outline-offset-2 hover:bg-canvas">
              <Line
                icon={<ProgramIcon name={programName ?? title} src={iconPath(icon)} />}
                title={title}
                subtitle={t('request', { type, team: teamName, by: requestedBy ?? '' })}
                at={createdAt}
              />
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function ActivityCard({ superappId }: { superappId: string }) {
  const t = useTranslations();
  const actorName = useActorName();
  const targetName = useTargetName();
  const { items } = useSuspenseQuery(
    useTRPC().audit.list.queryOptions(homeQueries.activity(superappId), live),
  ).data;

  return (
    <Card
      flush
      title={t('superapps.home.activity')}
      actions={
        <Button size="sm" href={`${paths.superapp(superappId)}/audit`}>
          {t('superapps.home.openAudit')}
        </Button>
      }
    >
      <ul className="divide-y">
        {items.map((entry) => (
          <li key={entry.id}>
            <Line
              icon={<Avatar name={actorName(entry)} />}
              title={t(`audit.actions.${entry.action}`)}
              subtitle={[...new Set([actorName(entry), targetName(entry)])].join(' · ')}
              at={entry.at}
            />
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Line({ at, ...cell }: ComponentProps<typeof TitleCell> & { at: Date }) {
  return (
    <span className="flex items-center justify-between gap-4 px-4 py-2 sm:px-5">
      <TitleCell {...cell} />
      <RelativeTime value={at} className="shrink-0 text-muted text-xs" />
    </span>
  );
}
