import { createHmac, randomBytes } from 'node:crypto';
import { decrypt } from '@wecom/crypto';
import { eq } from 'drizzle-orm';
import { callAtrium } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { releaseItems, submitItems } from '@/server/commerce/items/publish-items';
import { createItem } from '@/server/commerce/items/save-item';
import { ledgerEntries } from '@/server/commerce/ledger/tables';
import { requestBinding } from '@/server/commerce/merchants/bind-merchant';
import { registerMerchant } from '@/server/commerce/merchants/manage-merchants';
import { getOrder } from '@/server/commerce/orders/read-orders';
import { refundOrder } from '@/server/commerce/orders/refund-order';
import { rotateAppKey } from '@/server/commerce/payments/app-keys';
import { requestPaymentAccess } from '@/server/commerce/payments/payment-access';
import { updatePaymentSettings } from '@/server/commerce/payments/payment-settings';
import { savePushChannel } from '@/server/devices/push/configure-push';
import { approveRequest } from '@/server/workflow/review/settle-request';
import { addConnectedTenant, userOne } from './connected-tenant';
import { send } from './http';
import { startPeer } from './peer';

export const hmac = (key, text) => createHmac('sha256', key).update(text).digest('hex');

export const [game, program] = ['requestMidasPaymentGameItem', 'requestVirtualPayment'];

const aesKey = 'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFG';

/** The message inside a push in safe mode. */
export const readPush = ({ body }) => JSON.parse(decrypt(aesKey, JSON.parse(body).Encrypt).message);

/** Gives the tenant payment at 15% and 0.6%, a merchant, and the item `gem` on sale at $1.99. */
export async function enableSelling(platform, tenant) {
  const { superappId, appid, finance, owner, developer, reviewer } = tenant;
  const mchid = '1900000001';

  await updatePaymentSettings(platform, finance, {
    ...{ superappId, virtualEnabled: true, standardEnabled: true },
    ...{ currencies: ['USD', 'JPY', 'KWD'], virtualRate: 1500, standardRate: 60 },
  });
  const { id: merchantId } = await registerMerchant(platform, finance, {
    superappId,
    mchid,
    name: 'Test merchant',
  });

  const binding = await requestBinding(platform, owner, { appid, mchid });
  const access = await requestPaymentAccess(platform, owner, { appid, type: 'virtual' });
  const standard = await requestPaymentAccess(platform, owner, { appid, type: 'standard' });
  for (const asked of [binding, access, standard]) await approveRequest(platform, finance, asked);

  const { id: itemId } = await createItem(platform, developer, {
    appid,
    productId: 'gem',
    name: 'Gem',
    price: 199,
    currency: 'USD',
  });
  await approveRequest(platform, reviewer, await submitItems(platform, developer, { appid }));
  await releaseItems(platform, developer, { appid });

  return { mchid, merchantId, itemId, bindingId: binding.bindingId, accessId: access.accessId };
}

/** A connected tenant that sells, with a partner backend that acknowledges every push. */
export async function addSeller(platform) {
  const tenant = await addConnectedTenant(platform);
  const { appid, owner, finance, backend, config } = tenant;
  const selling = await enableSelling(platform, tenant);

  const appKey = (await rotateAppKey(platform, owner, { appid, env: 'live' })).secret;
  const sandboxKey = (await rotateAppKey(platform, owner, { appid, env: 'sandbox' })).secret;
  const partner = await startPeer(platform, ({ query }) => query.echostr ?? 'success');
  await savePushChannel(platform, owner, { appid, url: partner.url, token: 'token', aesKey });
  const { openid, session_key: sessionKey } = await tenant.logIn();

  /** The body that a device sends. `fields` changes signData, or replaces it if it is text. */
  function signed(fields = {}, method = game, key = fields.env === 1 ? sandboxKey : appKey) {
    const usual = {
      mode: 'goods',
      productId: 'gem',
      goodsPrice: 199,
      currencyType: 'USD',
      buyQuantity: 1,
    };
    const outTradeNo = randomBytes(8).toString('hex');
    const signData =
      typeof fields === 'string' ? fields : JSON.stringify({ ...usual, outTradeNo, ...fields });
    return {
      method,
      signData,
      paySig: hmac(key, `${method}&${signData}`),
      signature: hmac(sessionKey, signData),
    };
  }

  const order = async (body = signed(), userId = userOne) =>
    (await tenant.device('/virtual-payments', body, userId)).json;
  const pay = async ({ prepayId }) =>
    (await send(`${backend.url}/app/pay`, { body: { prepayId } })).json;
  const report = (path, fields) => callAtrium(config, `/host/v1${path}`, fields);
  const read = ({ orderId }) => getOrder(platform, finance, { orderId });

  return {
    ...{
      ...tenant,
      ...selling,
      appKey,
      sandboxKey,
      partner,
      openid,
      sessionKey,
      signed,
      order,
      pay,
      report,
      read,
    },

    async buy(fields, method) {
      const placed = await order(signed(fields, method));
      await pay(placed);
      return placed;
    },

    /** For a test that moves the clock: the example backend checks `expiresAt` against the real one. */
    reportPaid: ({ orderId }, changes) =>
      report('/payments', {
        orderId,
        transactionId: `t-${orderId}`,
        total: 199,
        currency: 'USD',
        ...changes,
      }),

    async refund({ orderId }, amount) {
      const { refundable } = await read({ orderId });
      return refundOrder(platform, finance, { orderId, amount, refundable, reason: 'Asked for.' });
    },

    pushes: () => partner.requests.filter(({ method }) => method === 'POST').map(readPush),

    xpay(path, fields, key = appKey) {
      const body = { openid, env: 0, ...fields };
      return tenant.withToken(`/xpay/${path}`, body, {
        pay_sig: hmac(key, `/xpay/${path}&${JSON.stringify(body)}`),
      });
    },

    /** The sum of each account. */
    async balances() {
      const sums = { channel: 0, merchant: 0, commission: 0 };
      const entries = await platform.db
        .select()
        .from(ledgerEntries)
        .where(eq(ledgerEntries.appid, appid));
      for (const { account, amount } of entries) sums[account] += amount;
      return sums;
    },
  };
}
