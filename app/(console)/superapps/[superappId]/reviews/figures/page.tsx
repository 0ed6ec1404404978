import type { RouteProps } from '@/components/core/route-props';
import { FiguresView } from '@/components/publishing/submissions/figures-view';
import { titled } from '@/components/tenancy/access/titled';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('submissions.figures.title'));

export default async function ReviewFiguresPage({ params }: RouteProps<'superappId'>) {
  const { superappId } = await params;
  await load((trpc) => trpc.submissions.figures.queryOptions({ superappId }));

  return (
    <Hydrate>
      <FiguresView superappId={superappId} />
    </Hydrate>
  );
}
