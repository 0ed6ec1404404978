import { CrashView } from '@/components/analytics/crashes/crash-view';
import { loadCrash } from '@/components/analytics/crashes/load-crash';
import type { RouteProps } from '@/components/core/route-props';
import { programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('crashes');

export default async function CrashPage(props: RouteProps<'appid' | 'crashId'>) {
  const { appid, id } = await loadCrash(props);

  return (
    <Hydrate>
      <CrashView appid={appid} crashId={id} />
    </Hydrate>
  );
}
