import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { merchantBindings, merchants } from '@/server/commerce/merchants/tables';
import { readGoodsDelivery } from '@/server/commerce/orders/deliver-goods';
import { readStandardSettings } from '@/server/commerce/standard-pay/read-settings';
import type { Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { priceOf } from '@/server/devices/entitlements/entitlements';
import { pushChannels } from '@/server/devices/push/tables';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { can } from '@/server/tenancy/access/roles';
import type { Program } from '@/server/tenancy/programs/tables';
import { foreseeRefusal } from '@/server/workflow/outbound/send-outbound';
import { withoutQuery } from '@/server/workflow/outbound/without-query';
import { requests } from '@/server/workflow/review/tables';
import { activeAppKeys } from './app-keys';
import { findSaleObstacle } from './may-sell';
import { paymentAccess } from './tables';
import { termsOf } from './terms';

function readGrants(db: Queryable, appid: string) {
  const columnsOf = ({
    id,
    status,
    reason,
    updatedAt,
  }: typeof paymentAccess | typeof merchantBindings) => ({
    id,
    status,
    reason,
    updatedAt,
    pendingRequestId: requests.id,
  });
  const isPending = eq(requests.status, 'pending');

  return Promise.all([
    db
      .select({ ...columnsOf(paymentAccess), type: paymentAccess.type })
      .from(paymentAccess)
      .leftJoin(requests, and(eq(requests.subjectId, paymentAccess.id), isPending))
      .where(eq(paymentAccess.appid, appid)),
    db
      .select({
        ...columnsOf(merchantBindings),
        merchant: {
          id: merchants.id,
          mchid: merchants.mchid,
          name: merchants.name,
          active: merchants.active,
        },
      })
      .from(merchantBindings)
      .innerJoin(merchants, eq(merchants.id, merchantBindings.merchantId))
      .leftJoin(requests, and(eq(requests.subjectId, merchantBindings.id), isPending))
      .where(eq(merchantBindings.appid, appid))
      .orderBy(desc(merchantBindings.id)),
  ]);
}

export async function hasPushChannel(db: Queryable, appid: string): Promise<boolean> {
  const isOn = and(eq(pushChannels.appid, appid), eq(pushChannels.enabled, true));
  return (await db.$count(pushChannels, isOn)) > 0;
}

/** Why users cannot buy its items, and why they cannot buy the program itself. */
async function readObstacles(platform: Platform, program: Program) {
  const price = priceOf(program);
  const hasKey = (await activeAppKeys(platform, program.appid, 'live')).length > 0;

  const forItems =
    (await findSaleObstacle(platform.db, program)) ??
    (hasKey ? null : new Refusal('payment.no_live_key'));
  const forProgram = await findSaleObstacle(platform.db, program, price?.currency);

  return {
    items: forItems?.inEveryLanguage() ?? null,
    program: forProgram?.inEveryLanguage() ?? null,
  };
}

/** Where a program stands with payment. */
export const getProgramPayments = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ platform, db, program, roles }) {
    const { appid } = program;
    const terms = await termsOf(db, program);
    const [access, bindings] = await readGrants(db, appid);
    const delivery = await readGoodsDelivery(db, appid);
    const standard = await readStandardSettings(db, appid);

    // A query may hold a secret.
    const shown = (address: string | null) =>
      can(roles, 'program.debug') ? address : address && withoutQuery(address);
    const url = shown(delivery.url);
    const refusal = url ? await foreseeRefusal(platform, url) : null;

    const binding = bindings.find((one) => one.status === 'active') ?? null;
    const hasChannel = await hasPushChannel(db, appid);

    return {
      terms,
      access,
      binding,
      /** The latest application, unless it is the binding in force. */
      application: bindings[0] && bindings[0] !== binding ? bindings[0] : null,
      delivery: { ...delivery, url, hasChannel, urlProblem: refusal?.inEveryLanguage() ?? null },
      standard: { ...standard, refundNotifyUrl: shown(standard.refundNotifyUrl) },
      price: priceOf(program),
      obstacles: await readObstacles(platform, program),
    };
  },
});
