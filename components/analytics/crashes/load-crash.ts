import { notFound } from 'next/navigation';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram } from '@/components/tenancy/programs/load-program';
import { load } from '@/server/entry/console/prefetch';

/** A crash is found only under its own program. */
export async function loadCrash(props: RouteProps<'appid' | 'crashId'>) {
  const { appid } = await loadProgram(props);
  const { crashId } = await props.params;

  const crash = await load((trpc) => trpc.crashes.get.queryOptions({ crashId }));
  return crash.appid === appid ? crash : notFound();
}
