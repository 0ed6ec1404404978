import { defineList } from '@/components/ui/table/define-list';
import { teamStatuses } from '@/server/tenancy/teams/vocabulary';

export const teamList = defineList({
  filters: { status: teamStatuses },
  sorts: ['name', 'newest', 'oldest'],
});
