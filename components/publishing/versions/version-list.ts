import { defineList } from '@/components/ui/table/define-list';
import { versionStatuses } from '@/server/publishing/versions/vocabulary';

export const versionList = defineList({
  filters: { status: versionStatuses },
  sorts: ['newest', 'oldest'],
});
