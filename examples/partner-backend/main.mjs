import { requireEnv } from '../http.mjs';
import { startPartnerBackend } from './server.mjs';

const [openServerUrl, appid, secret, pushToken, pushAesKey] = requireEnv(
  'ATRIUM_OPENSERVER_URL',
  'ATRIUM_APPID',
  'ATRIUM_APP_SECRET',
  'ATRIUM_PUSH_TOKEN',
  'ATRIUM_PUSH_AES_KEY',
);

const port = Number(process.env.PORT ?? 4200);
const { url } = await startPartnerBackend({
  openServerUrl,
  appid,
  secret,
  pushToken,
  pushAesKey,
  port,
});

console.log(`The example partner backend is at ${url}, and takes pushes at ${url}/push`);
