import { ProgramDomains } from '@/components/publishing/domains/program-domains';
import type { ProgramRoute } from '@/components/tenancy/programs/load-program';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('domains');

export default async function DomainsPage(route: ProgramRoute) {
  const { appid } = await loadProgram(route);

  await load((trpc) => trpc.domains.get.queryOptions({ appid }));

  return (
    <Hydrate>
      <ProgramDomains appid={appid} />
    </Hydrate>
  );
}
