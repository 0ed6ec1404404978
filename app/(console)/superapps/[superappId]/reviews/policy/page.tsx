import type { RouteProps } from '@/components/core/route-props';
import { PolicyView } from '@/components/publishing/submissions/policy-view';
import { loadSuperapp } from '@/components/tenancy/access/load-place';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('submissions.policy.title'), 'policy.manage');

export default async function ReviewPolicyPage({ params }: RouteProps<'superappId'>) {
  const { id: superappId } = await loadSuperapp((await params).superappId, 'policy.manage');
  await load((trpc) => trpc.submissions.policy.queryOptions({ superappId }));

  return (
    <Hydrate>
      <PolicyView superappId={superappId} />
    </Hydrate>
  );
}
