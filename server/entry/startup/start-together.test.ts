import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { afterAll, expect, inject, onTestFinished, test } from 'vitest';
import journal from '@/drizzle/meta/_journal.json';
import { openPlatform } from '@/server/core/platform';
import { readSettings } from '@/server/core/settings';
import { registries } from '@/server/entry/registries/registries';
import { createDatabase } from '@/server/testing/database';
import { send } from '@/server/testing/http';
import { startReplica } from './testing/replica';

const database = await createDatabase(inject('postgresUrl'));
const data = await mkdtemp(join(tmpdir(), 'atrium-test-'));

afterAll(async () => {
  await database.drop();
  await rm(data, { recursive: true });
});

test('copies that start together on a new database migrate it once, and agree on a master key', async () => {
  const open = () => openPlatform(readSettings({}, { data }), database.url, registries);
  const copies = [...(await Promise.all([open(), open(), open(), open()])), await open()];
  onTestFinished(() => Promise.all(copies.map((copy) => copy.close())));

  const applied = await copies[0].db.execute(sql`select from drizzle.__drizzle_migrations`);
  const keys = copies.map(({ vault }) => vault.derive('test').toString('hex'));

  expect(applied.count).toBe(journal.entries.length);
  expect(new Set(keys).size).toBe(1);
});

test('a copy that drains tells the load balancer, and serves on', { timeout: 90_000 }, async () => {
  const env = { DATABASE_URL: database.url, ATRIUM_DATA: data, ATRIUM_DRAIN_SECONDS: '300' };
  const copy = await startReplica(env);
  onTestFinished(() => copy.stop('SIGKILL'));
  const readiness = async () => (await send(`${copy.url}/readyz?database=optional`)).json;
  expect(await readiness()).toEqual({ ok: true });

  void copy.stop('SIGTERM');
  await expect.poll(readiness, { timeout: 20_000 }).toMatchObject({ error: { code: 'draining' } });

  const { json, headers } = await send(`${copy.url}/device/v1/programs/none/manifest`);
  expect([json.error.code, headers.get('connection')]).toEqual(['not_found', 'close']);
});
