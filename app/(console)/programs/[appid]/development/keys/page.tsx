import { ProgramKeys } from '@/components/tenancy/keys/program-keys';
import type { ProgramRoute } from '@/components/tenancy/programs/load-program';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('keys');

export default async function KeysPage(route: ProgramRoute) {
  const { appid } = await loadProgram(route);

  await load((trpc) => trpc.appSecrets.get.queryOptions({ appid }));

  return (
    <Hydrate>
      <ProgramKeys appid={appid} />
    </Hydrate>
  );
}
