import { notFound } from 'next/navigation';
import { CrashView } from '@/components/analytics/crashes/crash-view';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('crashes');

export default async function CrashPage(props: RouteProps<'appid' | 'crashId'>) {
  const { appid } = await loadProgram(props);
  const { crashId } = await props.params;

  const crash = await load((trpc) => trpc.crashes.get.queryOptions({ crashId }));
  if (crash.appid !== appid) notFound();

  return (
    <Hydrate>
      <CrashView appid={appid} crashId={crashId} />
    </Hydrate>
  );
}
