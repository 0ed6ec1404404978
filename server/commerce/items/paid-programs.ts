import { z } from 'zod';
import { checkIsRealUser, openOrder, placeOrder } from '@/server/commerce/orders/place-order';
import { checkMaySell } from '@/server/commerce/payments/may-sell';
import { amountField, currencyField } from '@/server/commerce/payments/money-fields';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import { isOwnedBy, priceOf } from '@/server/devices/entitlements/entitlements';
import { asUser, rememberUser } from '@/server/devices/login/as-user';
import { reviseProgram } from '@/server/publishing/releases/revise-program';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { lockProgram, programTarget } from '@/server/tenancy/programs/program-row';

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
