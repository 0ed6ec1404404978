import type { ReactNode } from 'react';
import type { ProgramRoute } from '@/components/programs/load-program';
import { developmentPages } from '@/components/programs/program-pages';
import { ProgramSection } from '@/components/programs/program-section';

export default async function DevelopmentLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid } = await props.params;

  return (
    <ProgramSection appid={appid} name="development" pages={developmentPages}>
      {props.children}
    </ProgramSection>
  );
}
