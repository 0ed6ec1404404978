import type { ReactNode } from 'react';
import { loadSuperapp } from '@/components/entry/shell/load-place';
import type { RouteProps } from '@/components/entry/shell/route-props';
import { ReviewsFrame } from '@/components/publishing/submissions/reviews-frame';

type Props = Pick<RouteProps<'superappId'>, 'params'> & { children: ReactNode };

export default async function ReviewsLayout({ params, children }: Props) {
  const { id } = await loadSuperapp((await params).superappId);

  return <ReviewsFrame superappId={id}>{children}</ReviewsFrame>;
}
