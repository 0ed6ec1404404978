import type { RouteProps } from '@/components/core/route-props';
import { queueList } from '@/components/publishing/submissions/queue-list';
import { QueueView } from '@/components/publishing/submissions/queue-view';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, load, prefetch } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('submissions.title'));

export default async function QueuePage(props: RouteProps<'superappId'>) {
  const { superappId } = await props.params;
  const input = { superappId, ...queueList.parse(await props.searchParams) };

  await Promise.all([
    load((trpc) => trpc.superapps.summary.queryOptions({ superappId })),
    prefetch((trpc) => trpc.submissions.queue.queryOptions(input)),
  ]);

  return (
    <Hydrate>
      <QueueView superappId={superappId} />
    </Hydrate>
  );
}
