import type { ReactNode } from 'react';
import { loadProgram, type ProgramRoute } from '@/components/programs/load-program';
import { ProgramHeader } from '@/components/programs/program-header';
import { ProgramShell } from '@/components/shell/console-shell';

export default async function ProgramLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid, superappId, teamId } = await loadProgram(props);

  return (
    <ProgramShell superappId={superappId} teamId={teamId}>
      <ProgramHeader appid={appid} />
      {props.children}
    </ProgramShell>
  );
}
