import type { ReactNode } from 'react';
import type { ProgramRoute } from '@/components/programs/load-program';
import { ProgramHeader } from '@/components/programs/program-header';
import { InPlace } from '@/components/shell/console-shell';

export default async function ProgramLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid } = await props.params;

  return (
    <InPlace section="programs" id={appid}>
      <ProgramHeader appid={appid} />
      {props.children}
    </InPlace>
  );
}
