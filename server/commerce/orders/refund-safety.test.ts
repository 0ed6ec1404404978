import { expect, test } from 'vitest';
import { updateGoodsDelivery } from '@/server/commerce/payments/delivery-settings';
import { switchPushChannel } from '@/server/devices/push/configure-push';
import { attemptWaiting } from '@/server/testing/deliveries';
import { startPeer } from '@/server/testing/peer';
import { addSeller } from '@/server/testing/seller';
import { startTestPlatform } from '@/server/testing/test-platform';
import { updateBackend } from '@/server/workflow/backend/backend-settings';
import { replayDelivery } from '@/server/workflow/deliveries/manage-deliveries';
import { refundOrder } from './refund-order';
import { paySandboxOrder } from './sandbox-orders';

const { platform } = await startTestPlatform();

const refundAll = (seller, { orderId }) =>
  refundOrder(platform, seller.finance, { orderId, amount: 199, refundable: 199, reason: 'Test' });

test('the call of a refund that failed cannot be replayed', async () => {
  const seller = await addSeller(platform);
  const order = await seller.buy();
  const declining = await startPeer(platform, () => ({
    returnCode: '0',
    data: { state: 'failed' },
  }));
  await updateBackend(platform, seller.admin, {
    superappId: seller.superappId,
    url: declining.url,
  });

  const { deliveryId } = await refundAll(seller, order);
  await attemptWaiting(platform, seller);

  expect(await seller.read(order)).toMatchObject({
    refundable: 199,
    refunds: [{ status: 'failed' }],
  });
  await expect(replayDelivery(platform, seller.admin, { deliveryId })).rejects.toMatchObject({
    code: 'delivery_cancelled',
  });
});

test('a refund that the backend leaves unsettled shows why, until it is settled', async () => {
  const seller = await addSeller(platform);
  const order = await seller.buy();
  const backend = await startPeer(platform, (_request, response) => void response.destroy());
  await updateBackend(platform, seller.admin, { superappId: seller.superappId, url: backend.url });
  const unsettled = async () => (await seller.read(order)).refunds[0].unsettled;

  const { id: refundId, deliveryId } = await refundAll(seller, order);
  expect(await unsettled()).toBeNull();

  await attemptWaiting(platform, seller);
  expect(await unsettled()).toEqual({
    deliveryId,
    nextAttemptAt: expect.any(Date),
    problem: { en: expect.stringContaining('closed the connection'), 'zh-CN': expect.any(String) },
  });

  backend.answer = () => ({ returnCode: '0', data: { state: 'processing' } });
  await replayDelivery(platform, seller.admin, { deliveryId });
  expect(await unsettled()).toMatchObject({ deliveryId });
  await attemptWaiting(platform, seller);
  expect((await unsettled()).problem.en).toContain('still processing');

  await seller.report('/refunds', { refundId, state: 'refunded' });
  expect((await seller.read(order)).refunds).toMatchObject([
    { status: 'confirmed', unsettled: null },
  ]);
});

test('an order that was refunded before its delivery cannot be reported delivered', async () => {
  const seller = await addSeller(platform);
  seller.partner.answer = () => ({ ErrCode: 1 });
  const order = await seller.buy();
  await refundAll(seller, order);
  await attemptWaiting(platform, seller);

  const reply = await seller.xpay('notify_provide_goods', { wx_order_id: order.orderId });

  expect(reply.errcode).toBe(268490013);
  expect(await seller.read(order)).toMatchObject({ status: 'refunded', deliveredAt: null });
});

test('a sandbox refund can be told from that of a live order with the same number', async () => {
  const seller = await addSeller(platform);
  const live = await seller.buy({ outTradeNo: 'same' });
  const sandbox = await seller.order(seller.signed({ outTradeNo: 'same', env: 1 }));
  await paySandboxOrder(platform, seller.developer, sandbox);

  for (const order of [sandbox, live]) await refundAll(seller, order);
  await attemptWaiting(platform, seller);
  await attemptWaiting(platform, seller);

  expect(seller.pushes().filter(({ Event }) => Event === 'xpay_refund_notify')).toMatchObject([
    { MchOrderId: 'same', Env: 1 },
    { MchOrderId: 'same', Env: 0 },
  ]);
});

test('goods wait while the whole order is being refunded, and go out if that fails', async () => {
  const seller = await addSeller(platform);
  const [whole, part] = [
    await seller.buy({ outTradeNo: 'whole' }),
    await seller.buy({ outTradeNo: 'part' }),
  ];
  const backend = await startPeer(platform, () => ({
    returnCode: '0',
    data: { state: 'processing' },
  }));
  await updateBackend(platform, seller.admin, { superappId: seller.superappId, url: backend.url });
  const pushed = () =>
    seller
      .pushes()
      .flatMap(({ MiniGame }) => (MiniGame ? JSON.parse(MiniGame.Payload).OutTradeNo : []));

  const polled = async (order_id) => (await seller.xpay('query_order', { order_id })).order.status;

  const { id: refundId } = await refundAll(seller, whole);
  await seller.refund(part, 100);
  expect([await polled('whole'), await polled('part')]).toEqual([1, 3]);
  await attemptWaiting(platform, seller);

  const held = await seller.read(whole);
  expect([pushed(), held.status, held.isDeliveryHeld]).toEqual([['part'], 'paid', true]);
  expect(held.timeline.map(({ type }) => type)).not.toContain('delivery_failed');

  await seller.report('/refunds', { refundId, state: 'failed' });
  expect((await seller.read(whole)).delivery.status).toBe('pending');
  expect(await polled('whole')).toBe(3);
  await attemptWaiting(platform, seller);
  expect(pushed()).toEqual(['part', 'whole']);
});

test.for(['wechat', 'sas'])(
  'the notice of a refund waits while push is off, in the %s shape',
  async (shape) => {
    const seller = await addSeller(platform);
    const { appid, owner } = seller;
    const order = await seller.buy();
    await attemptWaiting(platform, seller);
    await updateGoodsDelivery(platform, owner, { appid, shape, url: seller.partner.url });
    await switchPushChannel(platform, owner, { appid, enabled: false });

    await refundAll(seller, order);
    await attemptWaiting(platform, seller);
    await attemptWaiting(platform, seller);
    expect((await seller.read(order)).waitingRefundNotices).toMatchObject([
      { problem: { en: expect.stringContaining('push channel is not set up, or is turned off') } },
    ]);

    await switchPushChannel(platform, owner, { appid, enabled: true });
    expect((await seller.read(order)).waitingRefundNotices).toEqual([]);
    await attemptWaiting(platform, seller);
    expect(seller.pushes().at(-1)).toMatchObject({ Event: 'xpay_refund_notify', RefundFee: 199 });
  },
);
