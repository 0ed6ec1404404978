import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { generate } from 'selfsigned';
import { afterAll, expect, test, vi } from 'vitest';
import { startWorker } from '@/server/entry/jobs/worker';
import { withPlatform } from '@/server/entry/startup/offline';
import { startTestPlatform } from '@/server/testing/test-platform';

vi.setConfig({ testTimeout: 60_000 });

const { platform } = await startTestPlatform();
const direct = new URL(platform.databaseUrl);
const folder = await mkdtemp(join(tmpdir(), 'atrium-test-'));

async function privateAuthority(file) {
  const { cert, private: key } = await generate([{ name: 'commonName', value: file }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 2, value: 'localhost' }] }],
  });
  await writeFile(join(folder, file), cert);
  return { cert, key, path: join(folder, file) };
}
const [own, foreign] = [await privateAuthority('own.pem'), await privateAuthority('foreign.pem')];

/** Stands before the database as a pooler does, and lets nothing through but TLS. */
const front = createServer((socket) => {
  socket
    .on('error', () => {})
    .once('data', (first) => {
      const asksForTls = first.length === 8 && first.readInt32BE(4) === 80_877_103;
      if (!asksForTls) return socket.resetAndDestroy();

      socket.write('S');
      const secure = new TLSSocket(socket, { isServer: true, cert: own.cert, key: own.key });
      const onward = connect(direct.port, direct.hostname);
      for (const [one, other] of [
        [secure, onward],
        [onward, secure],
      ]) {
        one.on('error', () => other.destroy()).pipe(other);
      }
    });
});
await once(front.listen(0, '127.0.0.1'), 'listening');

afterAll(async () => {
  front.close();
  await rm(folder, { recursive: true });
});

/** Migrates, queries and starts the job queue, which takes both drivers. */
function start(query, host = `localhost:${front.address().port}`) {
  const databaseUrl = Object.assign(new URL(direct), { host, search: query }).href;

  return withPlatform({ ...platform.settings, databaseUrl, logLevel: 'silent' }, async (copy) => {
    await (await startWorker(copy)).stop();
    return 'started';
  });
}

const byAddress = () => `127.0.0.1:${front.address().port}`;

test.for([
  ['require', 'sslmode=require'],
  ['no-verify', 'sslmode=no-verify'],
  ['prefer', 'sslmode=prefer'],
  ['verify-full with its authority', `sslmode=verify-full&sslrootcert=${own.path}`],
  ['verify-ca under another name', `sslmode=verify-ca&sslrootcert=${own.path}`, byAddress()],
  ['prefer, where the server has no TLS', 'sslmode=prefer', direct.host],
])('%s starts', async ([, query, host]) => {
  expect(await start(query, host)).toBe('started');
});

test.for([
  ['verify-full with no authority', 'sslmode=verify-full', /self.signed/],
  ['ssl=true with no authority', 'ssl=true', /self.signed/],
  ['require with another authority', `sslmode=require&sslrootcert=${foreign.path}`, /self.signed/],
  [
    'verify-full under another name',
    `sslmode=verify-full&sslrootcert=${own.path}`,
    /altnames/,
    byAddress(),
  ],
  ['a misspelt mode', 'sslmode=required', /sslmode=required is unknown/],
])('%s is refused, with the cause', async ([, query, cause, host]) => {
  await expect(start(query, host)).rejects.toThrow(cause);
});
