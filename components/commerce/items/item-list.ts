import { defineList } from '@/components/ui/table/define-list';
import { itemStatuses } from '@/server/commerce/items/vocabulary';
import type { Outputs } from '@/server/entry/console/types';

export const itemList = defineList({ filters: { status: itemStatuses } });

export type Item = Outputs['items']['list']['items'][number];
