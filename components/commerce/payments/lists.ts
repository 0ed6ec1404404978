import { defineList } from '@/components/ui/table/define-list';
import { paymentGrantStatuses } from '@/server/commerce/payments/vocabulary';

export const merchantList = defineList();
export const teamTermsList = defineList();
export const bindingList = defineList({
  filters: { status: paymentGrantStatuses },
  prefix: 'bindings',
});
export const accessList = defineList({
  filters: { status: paymentGrantStatuses },
  prefix: 'access',
});
