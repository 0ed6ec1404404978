import { SignJWT } from 'jose';
import { z } from 'zod';
import { onProgram } from '@/server/access/guards';
import { operation } from '@/server/access/operation';
import { after, MINUTE } from '@/server/clock';
import { chooseBundleKey } from '@/server/keys/bundle-keys';
import { asUser, rememberUser } from '@/server/login/as-user';
import { checkIsRealUser, openOrder, placeOrder } from '@/server/orders/place-order';
import { checkMaySell } from '@/server/payments/may-sell';
import { amountField, currencyField } from '@/server/payments/money-fields';
import { lockProgram, programTarget, reviseProgram } from '@/server/programs/revise-program';
import { checkExpected, expectedField } from '@/server/refusals/expected';
import { idField } from '@/server/refusals/fields';
import { found, Refusal } from '@/server/refusals/refusal';
import { isOwnedBy, priceOf, requireEntitlement } from './entitlements';

const priceField = z.object({ amount: amountField, currency: currencyField });

/** Null makes the program free. Those who bought it keep their entitlement, should it get a price again. */
export const setProgramPrice = operation({
  input: z.object({
    appid: idField,
    price: priceField.nullable(),
    expected: expectedField('price'),
  }),
  access: onProgram('payment.apply'),
  run: ({ input: { appid, price, expected }, tenancy, transact }) =>
    transact(async (write) => {
      const program = await lockProgram(write, appid);
      checkExpected({ price: priceOf(program) }, expected, { price });

      if (price && program.kind === 'plugin') throw new Refusal('conflict.plugin_has_no_price');

      // A price that nobody can pay would lock every user out.
      const onAir = { ...program, takenDownAt: null, suspendedAt: null };
      if (price)
        await checkMaySell(write.tx, onAir, {
          type: 'virtual',
          env: 'live',
          currency: price.currency,
        });

      await reviseProgram(write, appid, {
        price: price?.amount ?? null,
        priceCurrency: price?.currency ?? null,
      });
      await write.audit({
        action: 'program.set_price',
        tenancy,
        target: programTarget(program),
        before: { price: program.price, currency: program.priceCurrency },
        after: { price: price?.amount ?? null, currency: price?.currency ?? null },
      });
    }),
});

/** `price` is what the user was shown. If it has changed since, nothing is ordered. */
export const purchaseProgram = operation({
  input: z.object({ appid: idField, price: priceField }),
  access: asUser,
  async run({ platform, db, input, program, user, transact }) {
    checkIsRealUser(user);

    const price = priceOf(program);
    if (!price || !program.liveVersionId) throw new Refusal('conflict.not_for_sale');
    if (await isOwnedBy(db, user.openid)) throw new Refusal('conflict.already_owned');

    const { amount, currency } = price;
    if (amount !== input.price.amount || currency !== input.price.currency) {
      throw new Refusal('conflict.price_changed', {}, { details: { price } });
    }
    const merchant = found(
      await checkMaySell(db, program, { type: 'virtual', env: 'live', currency }),
    );

    const { order } = await transact(async (write) => {
      await rememberUser(write.tx, user, write.now);
      const purchase = {
        openid: user.openid,
        description: program.name,
        listPrice: amount,
        amount,
        currency,
      };
      return openOrder(write, program, merchant, { ...purchase, kind: 'program', env: 'live' });
    });

    const prepayId = await placeOrder(platform, {
      order,
      merchant,
      user,
      path: '/requestProgramPayment',
    });
    return { orderId: order.id, prepayId };
  },
});

/** What a container needs for each launch of a paid program. It is short-lived, so a refund soon bites. */
export const getLaunchTicket = operation({
  input: z.object({
    appid: idField,
    /** Chosen by the container and echoed in the ticket, so that another's ticket is of no use. */
    nonce: z.string().max(200).optional(),
    kid: z.string().max(64).optional(),
  }),
  access: asUser,
  async run({ platform, db, input, program, user }) {
    await requireEntitlement(db, program, user.openid);

    const { id: kid, key } = await chooseBundleKey(platform, program.superappId, input.kid);
    const ticket = await new SignJWT({ nonce: input.nonce })
      .setProtectedHeader({ alg: 'ES256', kid, typ: 'launch+jwt' })
      .setAudience(program.appid)
      .setExpirationTime(after(platform.clock.now(), 5 * MINUTE))
      .sign(key);
    return { ticket };
  },
});
