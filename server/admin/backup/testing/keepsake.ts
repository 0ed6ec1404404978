import { compactVerify, createLocalJWKSet } from 'jose';
import { getOrder } from '@/server/commerce/orders/read-orders';
import { HOUR } from '@/server/core/clock';
import { sha256 } from '@/server/core/vault/secrets';
import { openidOf } from '@/server/devices/login/pseudonyms';
import { signIn } from '@/server/tenancy/accounts/sessions';
import { userOne, userTokenFor } from '@/server/testing/connected-tenant';
import { crashOf, launch, report } from '@/server/testing/events';
import { send } from '@/server/testing/http';
import { addSeller } from '@/server/testing/seller';
import { password, tokenFor, visitor } from '@/server/testing/tenant';
import { addVersion } from '@/server/testing/versions';

/** A little of all that users store. It gives what is needed to look at it again, all of it sample data. */
export async function storeKeepsake(platform) {
  const seller = await addSeller(platform);
  const { superappId, appid, secret, admin, finance, config } = seller;

  await addVersion(platform, seller, '1.0.0', 'live');
  const waitingId = await addVersion(platform, seller, '1.1.0', 'in_review');
  const { orderId } = await seller.buy({ attach: 'tab\t, line\n, \\. and 茶' });

  const launches = [launch(), launch({ durationMs: 900 })];
  await report(platform, seller, [...launches, crashOf(launches[0])]);

  const hour = Math.floor(Date.now() / HOUR);
  const [from, to] = [hour - 1, hour + 2].map((one) => new Date(one * HOUR).toISOString());
  const { keys } = (
    await send(`${platform.settings.publicUrl}/device/v1/superapps/${superappId}/keys`)
  ).json;

  return {
    ...{ superappId, appid, secret, orderId, waitingId, finance, keys, from, to },
    email: admin.email,
    token: await tokenFor(platform, admin),
    userTokenSecret: config.userTokenSecret,
  };
}

/** What a person, a device and a partner's backend each see of it. */
export async function viewKeepsake(platform, kept) {
  const { appid, secret, token, from, to } = kept;
  const get = (path, options) => send(platform.settings.publicUrl + path, options);

  const { jws } = (await get(`/device/v1/programs/${appid}/manifest`)).json;
  const { payload } = await compactVerify(jws, createLocalJWKSet({ keys: kept.keys }));
  const { version, releaseNumber, bundleUrl, bundleHash } = JSON.parse(
    Buffer.from(payload).toString(),
  );

  // A login would call the superapp's backend, which is gone by the time that a fixture is read.
  const session = await get(`/device/v1/programs/${appid}/session`, {
    token: await userTokenFor(kept),
  });
  const partner = await get(
    `/cgi-bin/token?grant_type=client_credential&appid=${appid}&secret=${secret}`,
  );

  const { amount, currency, attach, paidAt } = await getOrder(platform, kept.finance, kept);

  return {
    signsIn: Boolean((await signIn(platform, visitor, { email: kept.email, password })).sessionId),
    release: { version, releaseNumber, bundleHash },
    bundleHash: `sha256:${sha256((await send(bundleUrl)).bytes)}`,
    openid: openidOf(platform, kept, userOne),
    keysWork: session.status === 200 && Boolean(partner.json.access_token),
    order: { amount, currency, attach, paidAt: paidAt.toISOString() },
    summary: (
      await get(`/api/v1/programs/${appid}/analytics/summary?from=${from}&to=${to}`, { token })
    ).json,
    waiting: (await get(`/api/v1/versions/${kept.waitingId}`, { token })).json.status,
  };
}
