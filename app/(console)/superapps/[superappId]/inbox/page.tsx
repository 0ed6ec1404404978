import { RequestTable } from '@/components/admin/overviews/requests/request-table';
import type { RouteProps } from '@/components/core/route-props';
import { titled } from '@/components/tenancy/access/titled';
import { inboxList } from '@/components/workflow/review/request-lists';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('review.inbox.title'));

export default async function InboxPage(props: RouteProps<'superappId'>) {
  const { superappId } = await props.params;
  const input = { placeId: superappId, ...inboxList.parse(await props.searchParams) };

  await Promise.all([
    // The sidebar's count, which should agree with the list.
    load((trpc) => trpc.superapps.summary.queryOptions({ superappId })),
    prefetch((trpc) => trpc.requests.list.queryOptions(input)),
  ]);

  return (
    <Hydrate>
      <RequestTable placeId={superappId} view="inbox" />
    </Hydrate>
  );
}
