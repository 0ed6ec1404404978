import type { ReactNode } from 'react';
import { ConsoleShell } from '@/components/shell/console-shell';
import { AdmissionNotice } from '@/components/teams/admission-notice';

type Props = { params: Promise<{ teamId: string }>; children: ReactNode };

export default async function TeamLayout({ params, children }: Props) {
  const { teamId } = await params;

  return (
    <ConsoleShell place={{ kind: 'team', id: teamId }}>
      <AdmissionNotice teamId={teamId} />
      {children}
    </ConsoleShell>
  );
}
