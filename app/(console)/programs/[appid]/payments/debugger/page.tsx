import { SignatureDebugger } from '@/components/commerce/payments/program/signature-debugger';
import type { RouteProps } from '@/components/core/route-props';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { NeedsRole } from '@/components/tenancy/programs/needs-role';
import { Hydrate } from '@/server/entry/console/prefetch';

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
