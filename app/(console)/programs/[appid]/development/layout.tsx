import type { ReactNode } from 'react';
import { loadProgram, type ProgramRoute } from '@/components/tenancy/programs/load-program';
import { developmentPages, pagesFor } from '@/components/tenancy/programs/program-pages';
import { ProgramSection } from '@/components/tenancy/programs/program-section';

export default async function DevelopmentLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid, kind } = await loadProgram(props);

  return (
    <ProgramSection appid={appid} name="development" pages={pagesFor(kind, developmentPages)}>
      {props.children}
    </ProgramSection>
  );
}
