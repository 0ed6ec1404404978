import type { ReactNode } from 'react';
import type { RouteProps } from '@/components/core/route-props';
import { ReviewsFrame } from '@/components/publishing/submissions/reviews-frame';
import { loadSuperapp } from '@/components/tenancy/access/load-place';

type Props = Pick<RouteProps<'superappId'>, 'params'> & { children: ReactNode };

export default async function ReviewsLayout({ params, children }: Props) {
  const { id } = await loadSuperapp((await params).superappId);

  return <ReviewsFrame superappId={id}>{children}</ReviewsFrame>;
}
