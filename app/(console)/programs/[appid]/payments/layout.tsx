import type { ReactNode } from 'react';
import type { ProgramRoute } from '@/components/programs/load-program';
import { paymentPages } from '@/components/programs/program-pages';
import { ProgramSection } from '@/components/programs/program-section';

export default async function PaymentsLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid } = await props.params;
  return (
    <ProgramSection appid={appid} name="payments" pages={paymentPages}>
      {props.children}
    </ProgramSection>
  );
}
