import { ProgramApis } from '@/components/publishing/apis/program-apis';
import type { ProgramRoute } from '@/components/tenancy/programs/load-program';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('apis');

export default async function ApisPage(route: ProgramRoute) {
  const { appid } = await loadProgram(route);

  await load((trpc) => trpc.apis.ofProgram.queryOptions({ appid }));

  return (
    <Hydrate>
      <ProgramApis appid={appid} />
    </Hydrate>
  );
}
