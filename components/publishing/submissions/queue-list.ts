import { defineList } from '@/components/ui/table/define-list';
import { queueSorts, queueViews } from '@/server/publishing/submissions/vocabulary';

export const queueList = defineList({ filters: { view: queueViews }, sorts: queueSorts });
