import type { SearchParams } from '@/components/core/route-props';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';
import { auditList } from './audit-list';
import { AuditView } from './audit-view';

type Props = {
  /** A superapp or a team. Without one, the platform's own log. */
  placeId?: string;
  searchParams: SearchParams;
};

export async function AuditPage({ placeId, searchParams }: Props) {
  const { since, until, ...input } = auditList.parse(searchParams);

  // Only the browser knows for certain where the viewer's days begin.
  if (!since && !until) {
    await prefetch((trpc) =>
      placeId
        ? trpc.audit.list.queryOptions({ placeId, ...input })
        : trpc.platform.audit.queryOptions(input),
    );
  }

  return (
    <Hydrate>
      <AuditView placeId={placeId} />
    </Hydrate>
  );
}
