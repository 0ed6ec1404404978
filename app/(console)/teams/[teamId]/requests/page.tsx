import { titled } from '@/components/i18n/titled';
import { teamRequestList } from '@/components/review/request-lists';
import { RequestTable } from '@/components/review/request-table';
import { loadTeam } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, prefetch } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('review.sent.title'));

export default async function TeamRequestsPage(props: RouteProps<'teamId'>) {
  const { teamId } = await props.params;
  const input = { placeId: teamId, ...teamRequestList.parse(await props.searchParams) };

  await Promise.all([loadTeam(teamId), prefetch((trpc) => trpc.requests.list.queryOptions(input))]);

  return (
    <Hydrate>
      <RequestTable placeId={teamId} view="sent" />
    </Hydrate>
  );
}
