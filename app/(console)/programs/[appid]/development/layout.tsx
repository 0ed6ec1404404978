import type { ReactNode } from 'react';
import { DevelopmentFrame } from '@/components/programs/development/development-frame';
import type { ProgramRoute } from '@/components/programs/load-program';

export default async function DevelopmentLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid } = await props.params;

  return <DevelopmentFrame appid={appid}>{props.children}</DevelopmentFrame>;
}
