import { defineList } from '@/components/ui/table/define-list';
import { grantStatuses } from '@/server/apis/vocabulary';

export const grantList = defineList({ filters: { status: grantStatuses } });
