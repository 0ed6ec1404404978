import { SignatureDebugger } from '@/components/payments/program/signature-debugger';
import { loadProgram, programTitle } from '@/components/programs/load-program';
import { NeedsRole } from '@/components/programs/needs-role';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate } from '@/server/console/prefetch';

export const generateMetadata = programTitle('debugger');

export default async function DebuggerPage(route: RouteProps<'appid'>) {
  const { appid } = await loadProgram(route);

  return (
    <Hydrate>
      <NeedsRole appid={appid} permission="program.debug">
        <SignatureDebugger appid={appid} />
      </NeedsRole>
    </Hydrate>
  );
}
