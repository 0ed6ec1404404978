import { RequestTable } from '@/components/admin/overviews/requests/request-table';
import type { RouteProps } from '@/components/core/route-props';
import { loadTeam } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { teamRequestList } from '@/components/workflow/review/request-lists';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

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
