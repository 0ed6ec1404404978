import { defineList } from '@/components/ui/table/define-list';
import { deliveryFilters } from '@/server/workflow/deliveries/vocabulary';

export const webhookDeliveryList = defineList({
  filters: { webhookId: 'text', status: deliveryFilters },
});
