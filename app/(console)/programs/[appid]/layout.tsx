import type { ReactNode } from 'react';
import { InPlace } from '@/components/entry/shell/console-shell';
import type { ProgramRoute } from '@/components/tenancy/programs/load-program';
import { ProgramHeader } from '@/components/tenancy/programs/program-header';

export default async function ProgramLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid } = await props.params;

  return (
    <InPlace section="programs" id={appid}>
      <ProgramHeader appid={appid} />
      {props.children}
    </InPlace>
  );
}
