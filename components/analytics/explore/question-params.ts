import { defineList } from '@/components/ui/table/define-list';
import { requestSorts } from '@/server/analytics/explore/vocabulary';

export const requestList = defineList({ filters: { host: 'text' }, sorts: requestSorts });

export const eventList = defineList({ filters: { event: 'text', property: 'text' } });
