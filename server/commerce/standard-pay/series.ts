import type { MerchantKey } from '@/server/commerce/merchants/tables';

/** Order and refund numbers are unique within one team's dealings with one merchant. */
export const seriesOf = ({ merchantId, teamId }: MerchantKey) => `${merchantId} ${teamId}`;
