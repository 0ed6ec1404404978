import { and, eq, inArray } from 'drizzle-orm';
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { followOrder } from '@/server/commerce/orders/follow-order';
import { refundOrder } from '@/server/commerce/orders/refund-order';
import { createSandboxOrder, paySandboxOrder } from '@/server/commerce/orders/sandbox-orders';
import { HOUR } from '@/server/core/clock';
import { describeApi } from '@/server/entry/gateway/openapi/describe-api';
import { haltRollout, raiseRollout } from '@/server/publishing/releases/control-rollout';
import { releaseVersion } from '@/server/publishing/releases/release-version';
import { rollBackProgram } from '@/server/publishing/releases/roll-back-program';
import { rejectVersion, withdrawVersion } from '@/server/publishing/submissions/decide-version';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { departures } from '@/server/testing/openapi';
import { startPeer } from '@/server/testing/peer';
import { addSeller, enableSelling } from '@/server/testing/seller';
import { addTeam, addTenant, auditOf, race } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { attemptDelivery } from '@/server/workflow/deliveries/attempt-delivery';
import { getDelivery, replayDelivery } from '@/server/workflow/deliveries/manage-deliveries';
import { deliveries } from '@/server/workflow/deliveries/tables';
import {
  createWebhook,
  deleteWebhook,
  listWebhookDeliveries,
  listWebhooks,
  rotateWebhookSecret,
  sendTestWebhook,
  updateWebhook,
} from './manage-webhooks';
import { webhookEvents } from './vocabulary';

const { platform, clock, logLines } = await startTestPlatform();
const api = describeApi('http://localhost', 'en');

async function addWebhook(actor, placeId, { events = webhookEvents, use = 'any' } = {}) {
  const peer = await startPeer(platform, () => '', { use });
  const made = { placeId, name: 'Pipeline', url: `${peer.url}/hooks/in-the-path`, events };
  const { id: webhookId, secret } = await createWebhook(platform, actor, made);

  /** Makes the waiting attempts, and returns what arrived. */
  async function receive() {
    const isWaiting = inArray(deliveries.status, ['pending', 'retrying']);
    const waiting = await platform.db
      .select({ deliveryId: deliveries.id, turn: deliveries.turn })
      .from(deliveries)
      .where(and(eq(deliveries.webhookId, webhookId), isWaiting))
      .orderBy(deliveries.id);

    for (const job of waiting) await attemptDelivery(platform, job);
    return peer.requests.splice(0);
  }

  const verified = async () => (await receive()).map((request) => verify(secret, request));
  return { webhookId, secret, peer, receive, verified };
}

const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);

function expectDescribed(events) {
  for (const event of events) {
    expect(departures(api, api.webhooks[event.type].post.requestBody, event), event.type).toBe('');
  }
}

test('reviews and releases arrive signed, at the team and the superapp and nowhere else', async () => {
  const tenant = await addTenant(platform);
  const { superappId, teamId, appid, owner, admin, reviewer } = tenant;
  const neighbours = await addTeam(platform, superappId);
  const abroad = await addTenant(platform);

  const team = await addWebhook(owner, teamId);
  const pager = await addWebhook(admin, superappId, { events: ['release.halted'] });
  const neighbour = await addWebhook(neighbours.owner, neighbours.teamId);
  const foreign = await addWebhook(abroad.admin, abroad.superappId);

  await addVersion(platform, tenant, '1.0.0', 'live');
  const versionId = await addVersion(platform, tenant, '1.1.0', 'approved');
  await releaseVersion(platform, owner, { versionId, percent: 10 });
  await raiseRollout(platform, owner, { appid, percent: 30 });
  await haltRollout(platform, owner, { appid, reason: 'Blank cart' });
  await releaseVersion(platform, owner, { versionId });
  await rollBackProgram(platform, owner, { appid });

  const third = { versionId: await addVersion(platform, tenant, '1.2.0', 'in_review') };
  await withdrawVersion(platform, owner, third);
  await submitVersion(platform, owner, { ...third, note: 'hunter2', testAccount: 'hunter2' });
  await rejectVersion(platform, reviewer, { ...third, reason: '<b>空白</b>' });
  await expect(releaseVersion(platform, owner, third)).rejects.toThrow();

  const events = await team.verified();
  expect(
    events.map(({ type, data }) => [type, data.version, data.percent].join(' ').trim()),
  ).toEqual([
    ...['review.submitted', 'review.approved', 'release.published 1.0.0 100'],
    ...['review.submitted', 'review.approved', 'release.staged 1.1.0 10'],
    ...['release.raised 1.1.0 30', 'release.halted 1.1.0 30', 'release.published 1.1.0 100'],
    'release.rolled_back 1.0.0 100',
    ...['review.submitted', 'review.withdrawn', 'review.submitted', 'review.rejected'],
  ]);
  expectDescribed(events);
  expect(events.at(-1).data).toMatchObject({ subjectId: third.versionId, answer: '<b>空白</b>' });
  expect(JSON.stringify(events)).not.toContain('hunter2');

  expect(await pager.verified()).toMatchObject([
    {
      ...{ type: 'release.halted', superappId, teamId, appid },
      data: { liveVersion: '1.0.0', reason: 'Blank cart', automatic: false, releaseNumber: 3 },
    },
  ]);
  expect([await neighbour.receive(), await foreign.receive()]).toEqual([[], []]);

  const logOf = async (actor, placeId) =>
    (await listWebhookDeliveries(platform, actor, { placeId })).items;
  const [ofTeam, ofSuperapp] = [await logOf(owner, teamId), await logOf(admin, superappId)];
  expect([ofTeam.length, ofSuperapp.length]).toEqual([14, 1]);

  const read = (actor, [{ id }]) => getDelivery(platform, actor, { deliveryId: id });
  await expect(read(owner, ofSuperapp)).rejects.toMatchObject({ status: 404 });
  await expect(read(tenant.developer, ofTeam)).rejects.toMatchObject({ status: 403 });
});

test('a payment and its refund arrive with their amounts, and without the buyer', async () => {
  const tenant = await addConnectedTenant(platform);
  const { appid, owner, teamId } = tenant;
  const { itemId } = await enableSelling(platform, tenant);
  const hook = await addWebhook(owner, teamId, { events: ['order.paid', 'order.refunded'] });

  const { orderId } = await createSandboxOrder(platform, owner, { appid, itemId });
  await paySandboxOrder(platform, owner, { orderId });
  const [paid] = await hook.verified();
  expect(paid).toMatchObject({
    type: 'order.paid',
    data: { orderId, env: 'sandbox', refunded: 0 },
  });

  const refund = { orderId, amount: 1, refundable: paid.data.amount, reason: 'Test' };
  await refundOrder(platform, owner, refund);
  const refunded = await hook.verified();
  expect(refunded).toMatchObject([{ type: 'order.refunded', data: { orderId, refunded: 1 } }]);
  expectDescribed([paid, ...refunded]);
});

test('a delivery, a failed refund and an order that ran out each arrive once', async () => {
  const seller = await addSeller(platform);
  const events = ['order.delivered', 'order.refund_failed', 'order.closed'];
  const hook = await addWebhook(seller.owner, seller.teamId, { events });
  const [sold, abandoned] = [await seller.buy(), await seller.order()];

  const refund = { orderId: sold.orderId, amount: 50, refundable: 199, reason: 'Test' };
  const provide = () => seller.xpay('notify_provide_goods', { wx_order_id: sold.orderId });
  await provide();
  await provide();

  const { id: refundId } = await refundOrder(platform, seller.finance, refund);
  const decline = () => seller.report('/refunds', { refundId, state: 'failed' });
  await decline();
  await decline();

  clock.advance(HOUR);
  for (const round of [0, 1]) await followOrder(platform, { orderId: abandoned.orderId, round });
  clock.advance(-HOUR);

  const arrived = await hook.verified();
  expect(arrived).toMatchObject([
    { type: 'order.delivered', data: { orderId: sold.orderId, status: 'delivered', env: 'live' } },
    { type: 'order.refund_failed', data: { orderId: sold.orderId, amount: 199, refunded: 0 } },
    { type: 'order.closed', data: { orderId: abandoned.orderId, status: 'closed' } },
  ]);
  expectDescribed(arrived);
});

test('a failed event is retried and replayed under one id, until its webhook is off or gone', async () => {
  const tenant = await addTenant(platform);
  const { owner, teamId } = tenant;
  const { webhookId, peer, receive } = await addWebhook(owner, teamId);
  const answerWith = (status) => {
    peer.answer = (_request, response) => void response.writeHead(status).end();
  };

  answerWith(500);
  const versionId = await addVersion(platform, tenant, '1.0.0', 'in_review');
  const [first] = await receive();
  const delivery = { deliveryId: first.headers['webhook-id'] };
  const read = () => getDelivery(platform, owner, delivery);
  expect(await read()).toMatchObject({
    status: 'retrying',
    attempts: [{ request: { headers: { 'webhook-signature': 'hidden' } }, reply: { status: 500 } }],
  });

  const repeat = [{ body: first.body, headers: { 'webhook-id': delivery.deliveryId } }];
  answerWith(204);
  expect(await receive()).toMatchObject(repeat);
  await replayDelivery(platform, owner, delivery);
  expect(await receive()).toMatchObject(repeat);
  expect((await read()).status).toBe('delivered');

  await withdrawVersion(platform, owner, { versionId });
  await updateWebhook(platform, owner, { webhookId, enabled: false });
  await submitVersion(platform, owner, { versionId });
  expect(await receive()).toEqual([]);

  await deleteWebhook(platform, owner, { webhookId });
  expect((await listWebhookDeliveries(platform, owner, { placeId: teamId })).items).toMatchObject([
    { event: 'review.withdrawn', status: 'cancelled' },
    { event: 'review.submitted', status: 'delivered' },
  ]);
});

test('a private address is not called unless it is allowed, and a place has ten webhooks', async () => {
  const { admin, superappId: placeId } = await addTenant(platform);
  const { webhookId, peer, receive } = await addWebhook(admin, placeId, { use: null });

  const sent = await sendTestWebhook(platform, admin, { webhookId });
  expect(await receive()).toEqual([]);
  expect(await getDelivery(platform, admin, sent)).toMatchObject({
    status: 'failed',
    attempts: [{ problem: { en: expect.stringContaining('private') } }],
  });

  const more = { placeId, name: 'More', url: peer.url, events: ['order.paid'] };
  expect(await race(11, () => createWebhook(platform, admin, more))).toEqual({
    ok: 9,
    too_many_webhooks: 2,
  });
});

test('both secrets sign during an overlap, and neither is shown again', async () => {
  const { owner, teamId } = await addTenant(platform);
  const { webhookId, secret: old, receive } = await addWebhook(owner, teamId);

  async function acceptedBy(...secrets) {
    await sendTestWebhook(platform, owner, { webhookId });
    const [{ body, headers }] = await receive();
    const at = new Date(headers['webhook-timestamp'] * 1000);

    return secrets.map((key) =>
      headers['webhook-signature'].includes(new Webhook(key).sign(headers['webhook-id'], at, body)),
    );
  }
  const rotate = async (overlapHours) =>
    (await rotateWebhookSecret(platform, owner, { webhookId, overlapHours })).secret;

  const second = await rotate(1);
  expect(await acceptedBy(old, second)).toEqual([true, true]);
  clock.advance(HOUR);
  expect(await acceptedBy(old, second)).toEqual([false, true]);
  const third = await rotate(0);
  expect(await acceptedBy(second, third)).toEqual([false, true]);

  const audit = await auditOf(platform, webhookId);
  expect(audit.at(-1)).toMatchObject({ action: 'webhook.create', teamId });
  expect(JSON.stringify(audit)).not.toContain('in-the-path');

  const stored = await platform.db.execute('select * from webhooks');
  const listed = await listWebhooks(platform, owner, { placeId: teamId });
  expect(JSON.stringify([audit, stored, listed, logLines])).not.toContain('whsec_');
});
