import { defineList } from '@/components/ui/table/define-list';
import { deliveryFilters } from '@/server/workflow/deliveries/vocabulary';

export const programDeliveryList = defineList({ filters: { status: deliveryFilters } });

export const superappDeliveryList = defineList({
  filters: { target: ['superapp', 'partner', 'webhook'], status: deliveryFilters },
  defaults: { target: 'superapp' },
});

/** The URL parameter that opens one delivery over its list. */
export const deliveryParam = 'delivery';
