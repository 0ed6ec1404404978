import type { ReactNode } from 'react';
import { InPlace } from '@/components/entry/shell/console-shell';
import { AdmissionNotice } from '@/components/tenancy/teams/admission-notice';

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
