import { defineList } from '@/components/ui/table/define-list';
import { programStatuses } from '@/server/tenancy/programs/vocabulary';
import { programKinds } from '@/toolchain/report';

export const programList = defineList({
  filters: { status: programStatuses, kind: programKinds },
  sorts: ['name', 'newest', 'oldest'],
});
