import { requireEnv } from '../http.mjs';
import { startPartnerBackend } from './server.mjs';

const [openServerUrl, appid, secret, pushToken, pushAesKey] = requireEnv(
  'ATRIUM_OPENSERVER_URL',
  'ATRIUM_APPID',
  'ATRIUM_APP_SECRET',
  'ATRIUM_PUSH_TOKEN',
  'ATRIUM_PUSH_AES_KEY',
);

// To sell: the live AppKey, and the items as JSON, such as [{"productId":"gem","price":199,"currency":"USD"}].
const appKey = process.env.ATRIUM_APP_KEY;
const items = JSON.parse(process.env.ITEMS ?? '[]');

const port = Number(process.env.PORT ?? 4200);
const { url } = await startPartnerBackend({
  appKey,
  sandboxAppKey: process.env.ATRIUM_SANDBOX_APP_KEY,
  items,
  openServerUrl,
  appid,
  secret,
  pushToken,
  pushAesKey,
  port,
});

console.log(`The example partner backend is at ${url}, and takes pushes at ${url}/push`);
