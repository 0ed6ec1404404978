'use client';

import type { ReactNode } from 'react';
import { useReportInput } from '@/components/core/reports/use-report';
import { analyticsPages } from '@/components/tenancy/programs/program-pages';
import { ProgramSection } from '@/components/tenancy/programs/program-section';

/** The pages under a program's Analytics. The filters stay as they are from one to the next. */
export function AnalyticsSection({ appid, children }: { appid: string; children: ReactNode }) {
  const search = `?${new URLSearchParams(useReportInput())}`;

  return (
    <ProgramSection appid={appid} name="analytics" pages={analyticsPages} search={search} wide>
      {children}
    </ProgramSection>
  );
}
