import { defineList } from '@/components/ui/table/define-list';

export const superappList = defineList();

export const personList = defineList({ sorts: ['name', 'newest', 'oldest'] });

export const failedJobList = defineList();
