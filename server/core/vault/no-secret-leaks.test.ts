import { sql } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { startPartnerBackend } from '@/examples/partner-backend/server.mjs';
import { listFailedCalls } from '@/server/devices/openserver/call-failures';
import { getPushChannel, savePushChannel } from '@/server/devices/push/configure-push';
import { issueResetLink } from '@/server/tenancy/accounts/reset-password';
import { signIn } from '@/server/tenancy/accounts/sessions';
import { getProgramKeys } from '@/server/tenancy/keys/app-secrets';
import { activeKeys } from '@/server/tenancy/keys/keyring';
import { listSuperappKeys } from '@/server/tenancy/keys/superapp-keys';
import { inviteMember } from '@/server/tenancy/members/invite-member';
import { addConnectedTenant, userOne } from '@/server/testing/connected-tenant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { send } from '@/server/testing/http';
import { operator } from '@/server/testing/peer';
import { addPerson, password, tokenFor, uniqueEmail, visitor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { allowHost } from '@/server/workflow/outbound/allowed-hosts';
import { randomLetters } from './secrets';

const { platform, url, logLines } = await startTestPlatform();

async function dumpEveryTable() {
  const tables = await platform.db.execute(sql`
    select format('%I.%I', schemaname, tablename) as name from pg_tables
    where schemaname not in ('pg_catalog', 'information_schema')`);

  const dumps = tables.map(({ name }) =>
    platform.db.execute(sql.raw(`select t::text from ${name} t`)),
  );
  return JSON.stringify(await Promise.all(dumps));
}

/** Runs the example partner backend through login, a phone number and a push. */
async function runPartner(tenant, push) {
  const { appid, secret, owner, device } = tenant;
  const partner = await startPartnerBackend({ openServerUrl: url, appid, secret, ...push });
  platform.onClose(partner.close);

  await allowHost(platform, operator, { host: partner.url, use: 'any' });
  await savePushChannel(platform, owner, {
    appid,
    url: `${partner.url}/push`,
    token: push.pushToken,
    aesKey: push.pushAesKey,
  });

  const login = await send(`${partner.url}/login`, { body: { code: await tenant.loginCode() } });
  const token = login.json.session;

  await tenant.grant('getPhoneNumber');
  await device('/consents', { scope: 'phone', granted: true });
  const body = (await device('/contact-code', { type: 'phone' })).json;
  expect((await send(`${partner.url}/phone-number`, { token, body })).json.phoneNumber).toBe(
    '+12025550101',
  );

  await device('/consents', { scope: 'phone', granted: false });
  await attemptWaiting(platform, tenant);
  expect((await send(`${partner.url}/me`, { token })).json.phoneNumber).toBeNull();
  return body.code;
}

test('after the example backends have run, no secret is in the log, the tables or a list', async () => {
  const tenant = await addConnectedTenant(platform);
  const { admin, owner, superappId } = tenant;
  const { superappId: _, atriumUrl: __, ...sharedKeys } = tenant.config;
  const push = { pushToken: randomLetters(32), pushAesKey: randomLetters(43) };
  const [bundleKey] = await activeKeys(platform, superappId, 'bundle');
  const invitation = { placeId: superappId, email: uniqueEmail(), role: 'viewer' };

  const secrets = {
    ...sharedKeys,
    ...push,
    password,
    appSecret: tenant.secret,
    phoneCode: await runPartner(tenant, push),
    phoneNumber: '2025550101',
    sessionKey: (await tenant.logIn()).session_key,
    loginCode: await tenant.loginCode(),
    accessToken: (await tenant.stableToken()).access_token.slice(-64),
    userToken: (await send(`${tenant.backend.url}/app/user-token`, { body: { userId: userOne } }))
      .json.userToken,
    apiToken: await tokenFor(platform, admin),
    bundleKey: bundleKey.key.export({ format: 'jwk' }).d,
    bundleKeyPem: bundleKey.key.export({ format: 'pem', type: 'pkcs8' }).split('\n')[1],
    invitation: (await inviteMember(platform, admin, invitation)).link.split('/').at(-1),
    resetLink: (
      await issueResetLink(
        platform,
        await addPerson(platform, 'Operator', { platformAdmin: true }),
        owner,
      )
    ).link
      .split('/')
      .at(-1),
  };

  // Mistakes and faults are where secrets usually get out.
  await signIn(platform, visitor, { email: password, password }).catch(() => {});
  await tenant.exchange(secrets.appSecret);
  await tenant.exchange(secrets.loginCode, { secret: `${secrets.appSecret}x` });
  await send(`${url}/device/v1/programs/${tenant.appid}/login`, {
    body: {},
    token: `${secrets.userToken}x`,
  });
  await platform.db.execute(sql`alter table one_time_codes add check (used_at is null) not valid`);
  expect((await tenant.exchange(secrets.loginCode)).errcode).toBe(-1);

  const lists = [getProgramKeys, listSuperappKeys, getPushChannel, listFailedCalls];
  const places = {
    lists: JSON.stringify(await Promise.all(lists.map((list) => list(platform, admin, tenant)))),
    tables: await dumpEveryTable(),
    log: logLines.join(''),
  };
  expect(places.log).toContain('violates check constraint');
  expect(places.tables).toContain('push.configure');

  for (const [place, text] of Object.entries(places)) {
    const spellings = (secret) =>
      ['utf8', 'hex', 'base64'].map((encoding) => Buffer.from(secret).toString(encoding));
    const leaked = Object.keys(secrets).filter((name) =>
      spellings(secrets[name]).some((one) => text.includes(one)),
    );
    expect(leaked, place).toEqual([]);
  }
});
