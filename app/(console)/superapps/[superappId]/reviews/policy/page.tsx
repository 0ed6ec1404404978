import { titled } from '@/components/i18n/titled';
import { loadSuperapp } from '@/components/shell/load-place';
import type { RouteProps } from '@/components/shell/route-props';
import { PolicyView } from '@/components/submissions/policy-view';
import { Hydrate, load } from '@/server/console/prefetch';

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
