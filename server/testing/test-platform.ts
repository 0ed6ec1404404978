import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, inject } from 'vitest';
import { openPlatform } from '@/server/core/platform';
import { readSettings } from '@/server/core/settings';
import { createGateway } from '@/server/entry/gateway/create-gateway';
import { registries } from '@/server/entry/registries/registries';
import { inProcessToolchain } from '@/toolchain/in-process';
import { createClickHouseDatabase } from './clickhouse';
import { createDatabase } from './database';

/** Runs with real time, and can be moved. */
function movableClock() {
  let offset = 0;
  return {
    now: () => new Date(Date.now() + offset),
    advance(milliseconds) {
      offset += milliseconds;
    },
  };
}

/**
 * A platform on a database of its own, with the gateway listening on loopback. Call it at the top of
 * a test file. No worker runs unless the test starts one.
 */
export async function startTestPlatform(env = {}, postgresUrl = undefined) {
  const database = await (postgresUrl
    ? createDatabase(postgresUrl)
    : createDatabase(inject('postgresUrl'), inject('templateName')));
  const data = await mkdtemp(join(tmpdir(), 'atrium-test-'));
  const clickhouse = createClickHouseDatabase();
  const clock = movableClock();
  const logLines = [];

  async function startReplica() {
    const settings = readSettings(
      { ATRIUM_LOG_LEVEL: 'debug', CLICKHOUSE_URL: clickhouse.url, ...env },
      { data },
    );
    const logDestination = { write: (line) => logLines.push(line) };
    const platform = await openPlatform(settings, database.url, registries, {
      clock,
      toolchain: inProcessToolchain,
      logDestination,
    });

    const gateway = await createGateway(platform, { forceCloseConnections: true });
    settings.publicUrl = await gateway.listen({ host: '127.0.0.1', port: 0 });
    platform.onClose(() => gateway.close());

    replicas.push(platform);
    return { platform, gateway, url: settings.publicUrl };
  }

  const replicas = [];
  afterAll(async () => {
    for (const replica of replicas) await replica.close();
    await database.drop();
    await clickhouse.drop();
    await rm(data, { recursive: true, force: true });
  });

  return {
    ...(await startReplica()),
    clock,
    logLines,
    startReplica,
    clickhouseUrl: clickhouse.url,
  };
}
