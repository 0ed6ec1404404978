import { defineList } from '@/components/ui/table/define-list';
import type { Outputs } from '@/server/console/types';
import { itemStatuses } from '@/server/items/vocabulary';

export const itemList = defineList({ filters: { status: itemStatuses } });

export type Item = Outputs['items']['list']['items'][number];
