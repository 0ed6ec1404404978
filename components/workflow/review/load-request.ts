import { load } from '@/server/entry/console/prefetch';

export type RequestRoute = { params: Promise<{ requestId: string }> };

export async function loadRequest({ params }: RequestRoute) {
  const { requestId } = await params;
  return load((trpc) => trpc.requests.get.queryOptions({ requestId }));
}
