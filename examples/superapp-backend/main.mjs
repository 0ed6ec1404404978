import { fileURLToPath } from 'node:url';
import { requireEnv } from '../http.mjs';
import { startSuperappBackend } from './server.mjs';

const [superappId, signingKey, dataKey, userTokenSecret] = requireEnv(
  'ATRIUM_SUPERAPP_ID',
  'ATRIUM_SIGNING_KEY',
  'ATRIUM_DATA_KEY',
  'ATRIUM_USER_TOKEN_SECRET',
);

const atriumUrl = process.env.ATRIUM_URL ?? 'http://127.0.0.1:3000';
const port = Number(process.env.PORT ?? 4100);
const { url } = await startSuperappBackend({
  atriumUrl,
  folder: fileURLToPath(new URL('.', import.meta.url)),
  superappId,
  signingKey,
  dataKey,
  userTokenSecret,
  port,
});

console.log(`The example superapp backend is at ${url}`);
