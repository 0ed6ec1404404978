import { titled } from '@/components/core/i18n/titled';
import { loadTeam } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { teamRequestList } from '@/components/workflow/review/request-lists';
import { RequestTable } from '@/components/workflow/review/request-table';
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
