import { defineList } from '@/components/ui/table/define-list';
import { standings } from '@/server/commerce/payments/vocabulary';

export const merchantList = defineList();
export const teamTermsList = defineList();
export const bindingList = defineList({ filters: { status: standings }, prefix: 'bindings' });
export const accessList = defineList({ filters: { status: standings }, prefix: 'access' });
