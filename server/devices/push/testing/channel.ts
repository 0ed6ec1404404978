import { getSignature } from '@wecom/crypto';
import { savePushChannel } from '@/server/devices/push/configure-push';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { addConnectedTenant } from '@/server/testing/connected-tenant';
import { startPeer } from '@/server/testing/peer';
import { getDelivery, listProgramDeliveries } from '@/server/workflow/deliveries/manage-deliveries';
import { queuePush } from '../queue-push';

export const token = 'PartnerToken';
export const aesKey = 'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFG';

/** A connected tenant whose push channel leads to `peer`. */
export async function withChannel(platform, settings = {}) {
  const tenant = await addConnectedTenant(platform);
  const peer = await startPeer(platform, ({ query }) =>
    query.signature === getSignature(token, query.timestamp, query.nonce, '')
      ? query.echostr
      : 'forged',
  );
  const save = (more) =>
    savePushChannel(platform, tenant.owner, {
      ...tenant,
      url: `${peer.url}/push?site=1`,
      token,
      aesKey,
      ...more,
    });

  await save(settings);
  return {
    ...tenant,
    peer,
    save,
    read: (deliveryId) => getDelivery(platform, tenant.developer, { deliveryId }),
  };
}

/** Queues an ordinary event, and returns its delivery. */
export async function pushEvent(platform, tenant) {
  const push = { event: 'subscribe_msg_change_event', openid: 'sample', fields: {} };
  await transact(platform, systemActor, (write) => queuePush(write, tenant, push));
  return (await listProgramDeliveries(platform, tenant.developer, tenant)).items[0]?.id;
}

/** Returns the program's latest delivery. */
export async function withdrawConsent(platform, tenant) {
  for (const granted of [true, false])
    await tenant.device('/consents', { scope: 'phone', granted });
  return (await listProgramDeliveries(platform, tenant.developer, tenant)).items[0]?.id;
}
