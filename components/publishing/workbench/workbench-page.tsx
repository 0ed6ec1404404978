import type { ReviewRequest } from '@/components/workflow/review/subject';
import { Hydrate, load } from '@/server/entry/console/prefetch';
import { can } from '@/server/tenancy/access/roles';
import { Workbench } from './workbench';

export function WorkbenchPage({ request }: { request: ReviewRequest }) {
  const { id: requestId, subjectId: versionId, roles } = request;

  const loadAll = () =>
    Promise.all([
      load((trpc) => trpc.versions.get.queryOptions({ versionId })),
      load((trpc) => trpc.workbench.comparison.queryOptions({ requestId })),
      load((trpc) => trpc.workbench.desk.queryOptions({ requestId })),
      load((trpc) => trpc.submissions.progress.queryOptions({ requestId })),
      can(roles, 'version.preview') &&
        load((trpc) => trpc.workbench.threads.queryOptions({ requestId })),
    ]);

  return (
    <Hydrate after={loadAll}>
      <Workbench key={requestId} requestId={requestId} />
    </Hydrate>
  );
}
