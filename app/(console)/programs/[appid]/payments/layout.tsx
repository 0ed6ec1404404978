import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { loadProgram, type ProgramRoute } from '@/components/tenancy/programs/load-program';
import { paymentPages } from '@/components/tenancy/programs/program-pages';
import { ProgramSection } from '@/components/tenancy/programs/program-section';

export default async function PaymentsLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid, kind } = await loadProgram(props);
  if (kind === 'plugin') notFound();

  return (
    <ProgramSection appid={appid} name="payments" pages={paymentPages}>
      {props.children}
    </ProgramSection>
  );
}
