import { expect } from '@playwright/test';
import { asDevice } from './backends';
import { sharedAtrium } from './server';

async function post(url: string, body: object, session?: string) {
  const reply = await fetch(url, {
    method: 'POST',
    headers: { authorization: `Bearer ${session}` },
    body: JSON.stringify(body),
  });
  expect(reply.status, url).toBe(200);

  return reply.json();
}

/** Both example backends, connected to a seeded program. Give `config` its AppKeys and items. */
export async function openShop(backends, { superapp, owner, appid }) {
  const host = await backends.connect(superapp);
  const { secret } = await owner.api.appSecrets.rotate.mutate({ appid });
  const [token, aesKey] = ['sampleToken', 'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFG'];

  const config = {
    openServerUrl: sharedAtrium().url,
    appid,
    secret,
    pushToken: token,
    pushAesKey: aesKey,
  };
  const partner = await backends.partner(config);
  await owner.api.push.save.mutate({ appid, url: `${partner.url}/push`, token, aesKey });

  /** What a sample user does in the program: log in, order, and press the payment sheet's button. */
  async function buy(productId: string) {
    const { code } = await asDevice(host.config, appid, '/login');
    const { session } = await post(`${partner.url}/login`, { code });
    const signed = await post(`${partner.url}/orders`, { productId }, session);

    const order = await asDevice(host.config, appid, '/virtual-payments', signed);
    expect(order).toMatchObject({ errCode: 0 });

    const paid = await post(`${host.backend.url}/app/pay`, { prepayId: order.prepayId });
    expect(paid.reported).toBe(true);

    return JSON.parse(signed.signData).outTradeNo;
  }

  return { config, hostConfig: host.config, partner, channel: host.backend.channel, buy };
}
