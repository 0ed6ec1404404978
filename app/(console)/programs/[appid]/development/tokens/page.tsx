import { ProgramTokens } from '@/components/tenancy/programs/development/program-tokens';
import {
  loadProgram,
  type ProgramRoute,
  programTitle,
} from '@/components/tenancy/programs/load-program';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';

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
