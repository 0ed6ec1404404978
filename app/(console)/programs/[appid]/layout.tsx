import type { ReactNode } from 'react';
import { ProgramHeader } from '@/components/admin/overviews/programs/program-header';
import { InPlace } from '@/components/entry/shell/console-shell';
import type { ProgramRoute } from '@/components/tenancy/programs/load-program';

export default async function ProgramLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid } = await props.params;

  return (
    <InPlace section="programs" id={appid}>
      <ProgramHeader appid={appid} />
      {props.children}
    </InPlace>
  );
}
