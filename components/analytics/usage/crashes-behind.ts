import type { ReportProps } from '@/components/core/reports/use-report';
import { paths } from '@/server/core/console-paths';

type Days = { from: string; to: string };

/**
 * Where to see what is behind the crash rate of these days, under the same filters: a program's
 * crashes, or the superapp's programs that crash most.
 */
export function crashesBehind({ subject, input }: ReportProps, { from, to }: Days): string {
  if ('superappId' in subject) {
    const search = new URLSearchParams({ ...input, from, to, rank: 'crashes' });
    return `${paths.superapp(subject.superappId)}/analytics?${search}#programs`;
  }

  const { version, platform } = input;
  const search = new URLSearchParams({
    // One that has been resolved since was still part of the rate.
    status: '',
    kind: 'crash',
    sort: 'events',
    from,
    to,
    ...(version && { version }),
    ...(platform && { platform }),
  });
  return `${paths.program(subject.appid)}/crashes?${search}`;
}
