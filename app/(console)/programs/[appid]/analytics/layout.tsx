import type { ReactNode } from 'react';
import { AnalyticsSection } from '@/components/analytics/usage/analytics-section';
import type { ProgramRoute } from '@/components/tenancy/programs/load-program';

export default async function AnalyticsLayout(props: ProgramRoute & { children: ReactNode }) {
  const { appid } = await props.params;

  return <AnalyticsSection appid={appid}>{props.children}</AnalyticsSection>;
}
