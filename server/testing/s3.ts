import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import S3rver from 's3rver';
import { afterAll } from 'vitest';
import { findFreePort } from '@/server/entry/startup/free-port';

const bucket = 'atrium';

/** The only one that s3rver knows. */
const keyId = 'S3RVER';

/** MinIO checks signatures, which s3rver does not. */
export const hasMinio = spawnSync('minio', ['--version']).status === 0;

async function startMinio(directory: string) {
  const secret = 'sample-secret';
  const port = await findFreePort();
  await mkdir(join(directory, bucket));

  const server = spawn('minio', ['server', '--quiet', `--address=127.0.0.1:${port}`, directory], {
    env: {
      ...process.env,
      HOME: join(directory, '.home'),
      MINIO_ROOT_USER: keyId,
      MINIO_ROOT_PASSWORD: secret,
      MINIO_BROWSER: 'off',
      MINIO_UPDATE: 'off',
    },
    stdio: 'ignore',
  });
  const exited = once(server, 'exit');

  const health = `http://127.0.0.1:${port}/minio/health/cluster`;
  while (!(await fetch(health).catch(() => undefined))?.ok) {
    if (server.exitCode !== null) throw new Error(`MinIO ended with status ${server.exitCode}.`);
    await sleep(50);
  }

  async function stop() {
    server.kill('SIGKILL');
    await exited;
  }

  return { port, secret, stop };
}

async function startS3rver(directory: string) {
  const server = new S3rver({
    ...{ address: '127.0.0.1', port: 0, directory, silent: true },
    configureBuckets: [{ name: bucket }],
  });
  const { port } = await server.run();

  async function stop() {
    server.httpServer.closeAllConnections();
    await server.close();
  }

  return { port, secret: keyId, stop };
}

/** An S3 server on loopback with one bucket. Returns the settings that name it. */
export async function startS3() {
  const directory = await mkdtemp(join(tmpdir(), 'atrium-test-s3-'));
  const { port, secret, stop } = await (hasMinio ? startMinio : startS3rver)(directory);

  afterAll(async () => {
    await stop();
    await rm(directory, { recursive: true, force: true });
  });

  return {
    ATRIUM_S3_ENDPOINT: `http://127.0.0.1:${port}`,
    ATRIUM_S3_BUCKET: bucket,
    ATRIUM_S3_ACCESS_KEY_ID: keyId,
    ATRIUM_S3_SECRET_ACCESS_KEY: secret,
  };
}
