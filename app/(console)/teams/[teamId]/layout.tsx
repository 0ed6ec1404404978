import type { ReactNode } from 'react';
import { InPlace } from '@/components/shell/console-shell';
import { AdmissionNotice } from '@/components/teams/admission-notice';

type Props = { params: Promise<{ teamId: string }>; children: ReactNode };

export default async function TeamLayout({ params, children }: Props) {
  const { teamId } = await params;

  return (
    <InPlace section="teams" id={teamId}>
      <AdmissionNotice teamId={teamId} />
      {children}
    </InPlace>
  );
}
