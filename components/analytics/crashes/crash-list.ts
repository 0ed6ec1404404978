import { defineList } from '@/components/ui/table/define-list';
import { crashKinds, crashSorts, crashStatuses } from '@/server/analytics/crashes/vocabulary';
import { devicePlatforms } from '@/server/core/telemetry/vocabulary';

export const crashList = defineList({
  filters: {
    status: ['unresolved', ...crashStatuses],
    kind: crashKinds,
    version: 'text',
    platform: devicePlatforms,
    from: 'date',
    to: 'date',
  },
  defaults: { status: 'unresolved' },
  sorts: crashSorts,
});

export function openFailuresInput(appid: string, version: string) {
  return { appid, version, status: 'unresolved', sort: 'devices', limit: 3 } as const;
}
