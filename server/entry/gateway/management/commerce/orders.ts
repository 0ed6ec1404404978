import { getRevenue } from '@/server/commerce/ledger/revenue';
import {
  exportStatementLines,
  exportStatements,
  getStatements,
} from '@/server/commerce/ledger/statements';
import { exportOrders, getOrder, listOrders } from '@/server/commerce/orders/read-orders';
import { refundOrder } from '@/server/commerce/orders/refund-order';
import { createSandboxOrder, paySandboxOrder } from '@/server/commerce/orders/sandbox-orders';
import { getProgramPayments } from '@/server/commerce/payments/program-payments';
import { updateStandardSettings } from '@/server/commerce/standard-pay/update-settings';
import { route } from '../route';

export const orders = {
  listOrders: route('GET', '/orders', listOrders),
  getOrder: route('GET', '/orders/:orderId', getOrder),
  refundOrder: route('POST', '/orders/:orderId/refund', refundOrder),
  createSandboxOrder: route('POST', '/programs/:appid/sandbox-orders', createSandboxOrder, {
    status: 201,
  }),
  paySandboxOrder: route('POST', '/orders/:orderId/pay', paySandboxOrder),
  getProgramPayments: route('GET', '/programs/:appid/payments', getProgramPayments),
  updateStandardSettings: route(
    'PATCH',
    '/programs/:appid/payments/standard',
    updateStandardSettings,
  ),
  getRevenue: route('GET', '/revenue', getRevenue),
  getStatements: route('GET', '/statements', getStatements),
  exportOrders: route('GET', '/orders.csv', exportOrders, { csv: 'orders' }),
  exportStatements: route('GET', '/statements.csv', exportStatements, { csv: 'statements' }),
  exportStatementLines: route('GET', '/statement-lines.csv', exportStatementLines, {
    csv: 'statement-lines',
  }),
};
