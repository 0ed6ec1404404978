import { and, eq, inArray, isNotNull, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { items } from '@/server/commerce/items/tables';
import { boundMerchant } from '@/server/commerce/merchants/bound-merchant';
import { keysOf } from '@/server/commerce/merchants/merchant-keys';
import { readGoodsDelivery } from '@/server/commerce/orders/deliver-goods';
import { orders } from '@/server/commerce/orders/tables';
import { itemOrderKinds } from '@/server/commerce/orders/vocabulary';
import type { Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import type { Platform } from '@/server/core/platform';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { isActive } from '@/server/tenancy/keys/key-life';
import type { Program } from '@/server/tenancy/programs/tables';
import { foreseeRefusal } from '@/server/workflow/outbound/send-outbound';
import { activeAppKeys } from './app-keys';
import { hasPushChannel } from './program-payments';
import { paymentAccess } from './tables';
import { termsOf } from './terms';
import type { Environment, PaymentType } from './vocabulary';

/** How far the superapp has let a program use one type of payment. */
interface Leave {
  enabled: boolean;
  access: boolean;
}

const isDelivered = isNotNull(orders.deliveredAt);

async function hasOrder(db: Queryable, { superappId, appid }: Program, ...conditions: SQL[]) {
  const found = await db
    .select({ id: orders.id })
    .from(orders)
    .where(and(eq(orders.superappId, superappId), eq(orders.appid, appid), ...conditions))
    .limit(1);

  return found.length > 0;
}

async function canDeliverGoods(platform: Platform, appid: string) {
  const { enabled, shape, url } = await readGoodsDelivery(platform.db, appid);
  if (!enabled) return false;
  if (shape === 'wechat') return hasPushChannel(platform.db, appid);
  return url !== null && !(await foreseeRefusal(platform, url));
}

/** Null once every step is done, or an item has sold. */
async function virtualChecklist(platform: Platform, program: Program, leave: Leave) {
  const { db } = platform;
  const { appid } = program;

  const hasDelivered = (env: Environment) =>
    hasOrder(db, program, eq(orders.env, env), inArray(orders.kind, itemOrderKinds), isDelivered);
  if (await hasDelivered('live')) return null;

  const hasKey = async (env: Environment) => (await activeAppKeys(platform, appid, env)).length > 0;
  const isReleased = and(eq(items.appid, appid), isNotNull(items.releasedRevisionId));

  const steps = {
    ...leave,
    merchant: (await boundMerchant(db, appid)) !== undefined,
    sandboxKey: await hasKey('sandbox'),
    delivery: await canDeliverGoods(platform, appid),
    item: await hasItem(db, appid),
    sandboxOrder: await hasDelivered('sandbox'),
    releasedItem: (await db.$count(items, isReleased)) > 0,
    liveKey: await hasKey('live'),
  };
  return Object.values(steps).every(Boolean) ? null : steps;
}

/** Null once its last step is done, which is that the backend acknowledges a payment. */
async function standardChecklist({ db, clock }: Platform, program: Program, leave: Leave) {
  const has = (condition: SQL) => hasOrder(db, program, eq(orders.kind, 'standard'), condition);
  if (await has(isDelivered)) return null;

  const merchant = await boundMerchant(db, program.appid);
  const keys = merchant
    ? await keysOf(db, { merchantId: merchant.id, teamId: program.teamId })
    : [];

  return {
    ...leave,
    merchant: merchant !== undefined,
    merchantKey: keys.some((key) => isActive(key, clock.now())),
    order: await has(isNotNull(orders.prepayId)),
    payment: await has(isNotNull(orders.paidAt)),
  };
}

async function hasItem(db: Queryable, appid: string) {
  return (await db.$count(items, eq(items.appid, appid))) > 0;
}

/** The set-up steps of each type of payment that a program uses. Null where there are none to show. */
export const getPaymentChecklists = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ platform, db, program }) {
    const { appid } = program;
    const { enabled } = await termsOf(db, program);
    const asked = await db
      .select()
      .from(paymentAccess)
      .where(
        and(eq(paymentAccess.appid, appid), inArray(paymentAccess.status, ['pending', 'active'])),
      );

    const askedFor = (type: PaymentType) => asked.find((one) => one.type === type);
    const leaveFor = (type: PaymentType) => ({
      enabled: enabled[type],
      access: askedFor(type)?.status === 'active',
    });

    // A program that has chosen neither type is shown virtual payment, unless only standard is offered.
    const usesStandard = askedFor('standard') || (enabled.standard && !enabled.virtual);
    const usesVirtual = !usesStandard || askedFor('virtual') || (await hasItem(db, appid));

    return {
      virtual: usesVirtual ? await virtualChecklist(platform, program, leaveFor('virtual')) : null,
      standard: usesStandard
        ? await standardChecklist(platform, program, leaveFor('standard'))
        : null,
    };
  },
});
