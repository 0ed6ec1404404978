import { Integration } from '@/components/programs/development/integration';
import { loadProgram, type ProgramRoute, programTitle } from '@/components/programs/load-program';
import { Hydrate } from '@/server/console/prefetch';

export const generateMetadata = programTitle('integration');

export default async function IntegrationPage(route: ProgramRoute) {
  const { appid } = await loadProgram(route);

  return (
    <Hydrate>
      <Integration appid={appid} />
    </Hydrate>
  );
}
