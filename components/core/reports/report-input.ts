import { parseRange } from '@/components/core/charts/range';
import { defineList } from '@/components/ui/table/define-list';
import { devicePlatforms } from '@/server/core/telemetry/vocabulary';

/** Whose figures a page shows. */
export type Subject = { appid: string } | { superappId: string };

const filters = defineList({
  filters: {
    version: 'text',
    platform: devicePlatforms,
    container: 'text',
    audience: ['signed_in'],
  },
});

export function parseReportInput(searchParams: Parameters<typeof filters.parse>[0]) {
  const { version, platform, container, audience } = filters.parse(searchParams);

  return {
    ...parseRange(searchParams),
    ...(version && { version }),
    ...(platform && { platform }),
    ...(container && { container }),
    ...(audience && { audience }),
  };
}

export type ReportInput = ReturnType<typeof parseReportInput>;

/** The query behind the traffic on a superapp's home and a program's overview. */
export const lastWeek = { range: '7d' } as const;
