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
import { empty } from '../common-replies';
import { fileRoute, route } from '../route';
import * as replies from './orders-replies';

export const orders = {
  listOrders: route('GET', '/orders', listOrders, replies.orderPage),
  getOrder: route('GET', '/orders/:orderId', getOrder, replies.order),
  refundOrder: route('POST', '/orders/:orderId/refund', refundOrder, replies.startedRefund),
  createSandboxOrder: route(
    'POST',
    '/programs/:appid/sandbox-orders',
    createSandboxOrder,
    replies.createdOrder,
    { status: 201 },
  ),
  paySandboxOrder: route('POST', '/orders/:orderId/pay', paySandboxOrder, empty),
  getProgramPayments: route(
    'GET',
    '/programs/:appid/payments',
    getProgramPayments,
    replies.programPayments,
  ),
  updateStandardSettings: route(
    'PATCH',
    '/programs/:appid/payments/standard',
    updateStandardSettings,
    replies.resumedNotices,
  ),
  getRevenue: route('GET', '/revenue', getRevenue, replies.revenue),
  getStatements: route('GET', '/statements', getStatements, replies.statements),
  exportOrders: fileRoute('/orders.csv', exportOrders, { csv: 'orders' }),
  exportStatements: fileRoute('/statements.csv', exportStatements, { csv: 'statements' }),
  exportStatementLines: fileRoute('/statement-lines.csv', exportStatementLines, {
    csv: 'statement-lines',
  }),
};
