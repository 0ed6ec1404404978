import { titled } from '@/components/i18n/titled';
import type { RouteProps } from '@/components/shell/route-props';
import { FiguresView } from '@/components/submissions/figures-view';
import { Hydrate, load } from '@/server/console/prefetch';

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
