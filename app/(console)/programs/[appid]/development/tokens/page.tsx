import { ProgramTokens } from '@/components/programs/development/program-tokens';
import { loadProgram, type ProgramRoute, programTitle } from '@/components/programs/load-program';
import { Hydrate, prefetch } from '@/server/console/prefetch';

export const generateMetadata = programTitle('tokens');

export default async function ProgramTokensPage(route: ProgramRoute) {
  const { appid } = await loadProgram(route);

  await prefetch((trpc) => trpc.programs.tokens.queryOptions({ appid }));

  return (
    <Hydrate>
      <ProgramTokens appid={appid} />
    </Hydrate>
  );
}
