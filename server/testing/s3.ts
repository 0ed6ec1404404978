import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import S3rver from 's3rver';
import { afterAll } from 'vitest';

/** An S3 server on loopback with one bucket. Returns the settings that name it. */
export async function startS3() {
  const directory = await mkdtemp(join(tmpdir(), 'atrium-test-s3-'));
  const server = new S3rver({
    ...{ address: '127.0.0.1', port: 0, directory, silent: true },
    configureBuckets: [{ name: 'atrium' }],
  });
  const { port } = await server.run();

  afterAll(async () => {
    server.httpServer.closeAllConnections();
    await server.close();
    await rm(directory, { recursive: true, force: true });
  });

  return {
    ATRIUM_S3_ENDPOINT: `http://127.0.0.1:${port}`,
    ATRIUM_S3_BUCKET: 'atrium',
    ATRIUM_S3_ACCESS_KEY_ID: 'S3RVER',
    ATRIUM_S3_SECRET_ACCESS_KEY: 'S3RVER',
  };
}
