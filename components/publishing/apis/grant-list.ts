import { defineList } from '@/components/ui/table/define-list';
import { grantStatuses } from '@/server/publishing/apis/vocabulary';

export const grantList = defineList({ filters: { status: grantStatuses } });
