import { SignJWT } from 'jose';
import { startSuperappBackend } from '@/examples/superapp-backend/server.mjs';
import { requestApi } from '@/server/publishing/apis/grant-api';
import { rotateAppSecret } from '@/server/tenancy/keys/app-secrets';
import { rotateSuperappKey } from '@/server/tenancy/keys/superapp-keys';
import { updateBackend } from '@/server/workflow/backend/backend-settings';
import { allowHost } from '@/server/workflow/outbound/allowed-hosts';
import { approveRequest } from '@/server/workflow/review/settle-request';
import { send } from './http';
import { operator } from './peer';
import { addTenant } from './tenant';

export const [userOne, userTwo, userThree] = ['sample-user-1', 'sample-user-2', 'sample-user-3'];

/** Good for years, since tests move the clock. */
export function userTokenFor({ superappId, userTokenSecret }, userId = userOne) {
  return new SignJWT({ sub: userId, aud: superappId, exp: 4e9 })
    .setProtectedHeader({ alg: 'HS256' })
    .sign(Buffer.from(userTokenSecret));
}

/** Gives a program an AppSecret, and returns the ways in which a device and a partner call for it. */
export async function connectProgram(platform, tenant) {
  const { appid, admin, owner, developer, config } = tenant;
  const { publicUrl } = platform.settings;
  const { id: secretId, secret } = await rotateAppSecret(platform, owner, { appid });

  const device = async (path, body, userId = userOne) =>
    send(`${publicUrl}/device/v1/programs/${appid}${path}`, {
      body,
      token: await userTokenFor(config, userId),
    });

  const open = async (path, query, body) =>
    (await send(`${publicUrl}${path}?${new URLSearchParams(query)}`, { body })).json;

  const exchange = (code, more) =>
    open('/sns/jscode2session', { appid, secret, js_code: code, ...more });

  const stableToken = (more) =>
    open('/cgi-bin/stable_token', {}, { grant_type: 'client_credential', appid, secret, ...more });

  const loginCode = async (userId) => (await device('/login', {}, userId)).json.code;

  return {
    ...tenant,
    ...{ secret, secretId, device, open, exchange, stableToken, loginCode },

    logIn: async (userId) => exchange(await loginCode(userId)),
    withToken: async (path, body, query) =>
      open(path, { access_token: (await stableToken()).access_token, ...query }, body),

    async grant(name) {
      const asked = await requestApi(platform, developer, { appid, name, reason: 'For a test.' });
      await approveRequest(platform, admin, asked);
      return asked;
    },
  };
}

/** A tenant whose superapp is connected to the example backend. Changing `config` changes that backend's keys. */
export async function addConnectedTenant(platform) {
  const tenant = await addTenant(platform);
  const { superappId, admin } = tenant;
  const generate = async (purpose) =>
    (await rotateSuperappKey(platform, admin, { superappId, purpose })).secret;

  const config = {
    atriumUrl: platform.settings.publicUrl,
    superappId,
    signingKey: await generate('backend_signing'),
    dataKey: await generate('backend_data'),
    userTokenSecret: await generate('user_token'),
  };
  const backend = await startSuperappBackend(config);
  platform.onClose(backend.close);

  await allowHost(platform, operator, { host: backend.url, use: 'backend' });
  await updateBackend(platform, admin, { superappId, url: backend.url });
  return connectProgram(platform, { ...tenant, config, backend });
}
