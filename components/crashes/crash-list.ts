import { defineList } from '@/components/ui/table/define-list';
import { crashKinds, crashSorts, crashStatuses } from '@/server/crashes/vocabulary';

export const crashList = defineList({
  filters: { status: ['unresolved', ...crashStatuses], kind: crashKinds, version: 'text' },
  defaults: { status: 'unresolved' },
  sorts: crashSorts,
});
