import { defineList } from '@/components/ui/table/define-list';
import { complaintCategories } from '@/server/devices/feedback/vocabulary';

export const ratingList = defineList({
  filters: { stars: ['5', '4', '3', '2', '1'] },
  limit: 10,
  prefix: 'ratings',
});

export const complaintList = defineList({
  filters: { category: complaintCategories },
  limit: 10,
  prefix: 'complaints',
});
