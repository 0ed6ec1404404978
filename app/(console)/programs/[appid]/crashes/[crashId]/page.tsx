import { notFound } from 'next/navigation';
import { CrashView } from '@/components/crashes/crash-view';
import { loadProgram, programTitle } from '@/components/programs/load-program';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, load } from '@/server/console/prefetch';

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
