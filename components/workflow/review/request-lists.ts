import { defineList } from '@/components/ui/table/define-list';
import { requestStatuses, requestTypes } from '@/server/workflow/review/vocabulary';

const filters = { status: requestStatuses, type: requestTypes };

export const inboxList = defineList({
  filters: { ...filters, decider: ['me'] },
  defaults: { status: 'pending' },
  sorts: ['oldest', 'newest'],
});

export const teamRequestList = defineList({ filters, sorts: ['newest', 'oldest'] });
