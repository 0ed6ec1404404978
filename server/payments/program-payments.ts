import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { can } from '@/server/access/roles';
import type { Queryable } from '@/server/db/connect';
import { priceOf } from '@/server/entitlements/entitlements';
import { merchantBindings, merchants } from '@/server/merchants/tables';
import { readGoodsDelivery } from '@/server/orders/deliver-goods';
import { foreseeRefusal } from '@/server/outbound/send-outbound';
import { withoutQuery } from '@/server/outbound/without-query';
import type { Platform } from '@/server/platform';
import type { Program } from '@/server/programs/tables';
import { pushChannels } from '@/server/push/tables';
import { idField } from '@/server/refusals/fields';
import { Refusal } from '@/server/refusals/refusal';
import { requests } from '@/server/review/tables';
import { readStandardSettings } from '@/server/standard-pay/read-settings';
import { activeAppKeys } from './app-keys';
import { findSaleObstacle } from './may-sell';
import { paymentAccess } from './tables';
import { termsOf } from './terms';

function readStandings(db: Queryable, appid: string) {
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
    const [access, bindings] = await readStandings(db, appid);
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
