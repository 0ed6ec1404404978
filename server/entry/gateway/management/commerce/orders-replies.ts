import { z } from 'zod';
import { ledgerAccounts } from '@/server/commerce/ledger/vocabulary';
import {
  closeReasons,
  orderEventTypes,
  orderKinds,
  orderStatuses,
  refundStatuses,
} from '@/server/commerce/orders/vocabulary';
import {
  deliveryShapes,
  environments,
  paymentGrantStatuses,
  paymentTypes,
} from '@/server/commerce/payments/vocabulary';
import {
  callerRoles,
  freeFields,
  identified,
  instant,
  localizedText,
  named,
  pageOf,
  strings,
} from '../common-replies';
import { deliveryState } from '../workflow/deliveries-replies';

const money = z.object({ amount: z.number(), currency: z.string() });

const orderSummary = identified.extend({
  appid: z.string(),
  programName: z.string(),
  outTradeNo: z.string(),
  transactionId: z.string().nullable(),
  kind: z.enum(orderKinds),
  env: z.enum(environments),
  status: z.enum(orderStatuses),
  productId: z.string().nullable(),
  description: z.string(),
  quantity: z.number(),
  ...money.shape,
  refunded: z.number(),
  reserved: z.number(),
  createdAt: instant,
  paidAt: instant.nullable(),
});

export const orderPage = pageOf(
  orderSummary.extend({ mchid: z.string().nullable(), deliveryFailures: z.number().nullable() }),
).extend({ timeZone: z.string() });

const waitingDelivery = z.object({
  deliveryId: z.string(),
  nextAttemptAt: instant.nullable(),
  problem: localizedText,
});

const refundState = identified.extend({ status: z.enum(refundStatuses) });

export const startedRefund = refundState.extend({ deliveryId: z.string().nullable() });

const refund = refundState.extend({
  outRefundNo: z.string(),
  amount: z.number(),
  reason: z.string(),
  origin: z.enum(['console', 'partner', 'automatic']),
  unsettled: waitingDelivery.nullable(),
  createdAt: instant,
});

const orderEvent = identified.extend({
  orderId: z.string(),
  type: z.enum(orderEventTypes),
  details: freeFields,
  at: instant,
});

const ledgerEntry = identified.extend({
  kind: z.enum(['sale', 'refund']),
  account: z.enum(ledgerAccounts),
  amount: z.number(),
  at: instant,
});

export const order = orderSummary.extend({
  superappId: z.string(),
  teamId: z.string(),
  merchantId: z.string().nullable(),
  merchant: z.object({ mchid: z.string(), name: z.string() }).nullable(),
  openid: z.string(),
  zoneId: z.string().nullable(),
  attach: z.string(),
  prepayId: z.string().nullable(),
  notifyUrl: z.string().nullable(),
  listPrice: z.number(),
  rate: z.number().nullable(),
  closeReason: z.enum(closeReasons).nullable(),
  deliveryId: z.string().nullable(),
  delivery: deliveryState.nullable(),
  isDeliveryHeld: z.boolean(),
  undeliverable: z.boolean(),
  refundable: z.number(),
  refunds: z.array(refund),
  waitingRefundNotices: z.array(waitingDelivery.extend({ problem: localizedText.nullable() })),
  timeline: z.array(orderEvent),
  entries: z.array(ledgerEntry),
  expiresAt: instant,
  deliveredAt: instant.nullable(),
  updatedAt: instant,
  timeZone: z.string(),
  roles: callerRoles,
});

export const createdOrder = z.object({ orderId: z.string() });

const grant = identified.extend({
  status: z.enum(paymentGrantStatuses),
  reason: z.string().nullable(),
  pendingRequestId: z.string().nullable(),
  updatedAt: instant,
});

const merchantBinding = grant.extend({
  merchant: named.extend({ mchid: z.string(), active: z.boolean() }),
});

export const programPayments = z.object({
  terms: z.object({
    currencies: strings,
    enabled: z.object({ virtual: z.boolean(), standard: z.boolean() }),
    rates: z.object({ virtual: z.number(), standard: z.number() }),
    itemsExempt: z.boolean(),
  }),
  access: z.array(grant.extend({ type: z.enum(paymentTypes) })),
  binding: merchantBinding.nullable(),
  application: merchantBinding.nullable(),
  delivery: z.object({
    enabled: z.boolean(),
    hasChannel: z.boolean(),
    shape: z.enum(deliveryShapes),
    url: z.string().nullable(),
    urlProblem: localizedText.nullable(),
  }),
  standard: z.object({ defaultCurrency: z.string(), refundNotifyUrl: z.string().nullable() }),
  price: money.nullable(),
  obstacles: z.object({ items: localizedText.nullable(), program: localizedText.nullable() }),
});

export const resumedNotices = z.object({ resumed: z.number() });

const takings = z.object({
  currency: z.string(),
  sales: z.number(),
  saleCount: z.number(),
  refunds: z.number(),
  refundCount: z.number(),
  commission: z.number(),
  net: z.number(),
});

const dailyTakings = z.array(takings.partial({ currency: true }).extend({ day: z.string() }));

export const revenue = z.object({
  from: z.string(),
  to: z.string(),
  timeZone: z.string(),
  currencies: z.array(
    z.object({
      currency: z.string(),
      days: dailyTakings,
      previous: dailyTakings,
      topPrograms: z.array(takings.extend({ appid: z.string(), name: z.string() })),
    }),
  ),
});

export const statements = z.object({
  month: z.string(),
  firstMonth: z.string(),
  currentMonth: z.string(),
  timeZone: z.string(),
  statements: z.array(
    takings.extend({
      merchantId: z.string(),
      merchantName: z.string(),
      mchid: z.string(),
      teamId: z.string(),
      teamName: z.string(),
    }),
  ),
});
