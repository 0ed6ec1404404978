import { readFailure } from '@/components/ui/failure';

/** The store of analytics is down or being upgraded, which affects nothing but figures. */
export function isAnalyticsOutage(error: unknown): boolean {
  const failure = readFailure(error);
  return (
    failure.kind === 'refused' &&
    ['analytics_down', 'analytics_upgrading'].includes(failure.code ?? '')
  );
}
