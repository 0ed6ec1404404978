import { defineList } from '@/components/ui/table/define-list';
import { crashKinds, crashSorts, crashStatuses } from '@/server/analytics/crashes/vocabulary';

export const crashList = defineList({
  filters: { status: ['unresolved', ...crashStatuses], kind: crashKinds, version: 'text' },
  defaults: { status: 'unresolved' },
  sorts: crashSorts,
});

export function openFailuresInput(appid: string, version: string) {
  return { appid, version, status: 'unresolved', sort: 'devices', limit: 3 } as const;
}
