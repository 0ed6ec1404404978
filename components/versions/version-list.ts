import { defineList } from '@/components/ui/table/define-list';
import { versionStatuses } from '@/server/versions/vocabulary';

export const versionList = defineList({
  filters: { status: versionStatuses },
  sorts: ['newest', 'oldest'],
});
