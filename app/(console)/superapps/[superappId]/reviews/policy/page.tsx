import { titled } from '@/components/core/i18n/titled';
import { loadSuperapp } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { PolicyView } from '@/components/publishing/submissions/policy-view';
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
