import { mkdir } from 'node:fs/promises';
import { sql } from 'drizzle-orm';
import type { DestinationStream, Logger } from 'pino';
import type { BlobStore } from '@/server/core/blobs/blob-store';
import { openBlobStore } from '@/server/core/blobs/open-blob-store';
import { ClickHouseServer } from '@/server/core/clickhouse/server';
import { type Changes, listenForChanges } from '@/server/core/db/changes';
import { connect, type Database } from '@/server/core/db/connect';
import { migrateDatabase } from '@/server/core/db/migrate';
import { openVault, type Vault } from '@/server/core/vault/vault';
import { isolatedToolchain, type Toolchain } from '@/toolchain/isolated';
import { type Clock, systemClock } from './clock';
import { createLog } from './log';
import type { Settings } from './settings';

/**
 * The kinds of thing that a lower area handles and higher ones supply, such as types of request. The
 * lower area declares its part here, and `server/entry/registries.ts` assembles them all.
 */
// biome-ignore lint/suspicious/noEmptyInterface: the areas add to it
export interface Registries {}

/** Everything that a domain function needs from its surroundings. One per process. */
export interface Platform {
  settings: Settings;
  databaseUrl: string;
  db: Database;
  /** With no deadline, for work that grows with all that is stored, such as deleting old rows. */
  bulkDb: Database;
  clickhouse: ClickHouseServer;
  changes: Changes;
  blobs: BlobStore;
  vault: Vault;
  clock: Clock;
  log: Logger;
  toolchain: Toolchain;
  registries: Registries;
  /** Runs before the database closes, last registered first. */
  onClose(task: () => Promise<void>): void;
  close(): Promise<void>;
}

/** Replicas that start together on a new database would each make a master key of their own. */
function oneReplicaAtATime<T>(db: Database, work: () => Promise<T>): Promise<T> {
  return db.transaction(async (tx) => {
    await tx.execute(sql`select pg_advisory_xact_lock(hashtext('atrium.open'))`);
    return work();
  });
}

export async function openPlatform(
  settings: Settings,
  databaseUrl: string,
  registries: Registries,
  overrides: { clock?: Clock; toolchain?: Toolchain; logDestination?: DestinationStream } = {},
): Promise<Platform> {
  const log = createLog(settings.logLevel, overrides.logDestination);
  await mkdir(settings.dataDir, { recursive: true, mode: 0o700 });
  await migrateDatabase(databaseUrl, log);

  const db = connect(databaseUrl, 10, settings.databaseTimeoutSeconds);
  const bulkDb = connect(databaseUrl, 3);
  const clickhouse = new ClickHouseServer(settings);
  const closers = [
    () => db.$client.end({ timeout: 5 }),
    () => bulkDb.$client.end({ timeout: 5 }),
    () => clickhouse.close(),
  ];

  async function close() {
    for (const task of closers.splice(0).reverse()) await task();
  }

  try {
    return {
      settings,
      databaseUrl,
      db,
      bulkDb,
      clickhouse,
      log,
      registries,
      vault: await oneReplicaAtATime(db, () => openVault(db, settings)),
      changes: await listenForChanges(db),
      blobs: await openBlobStore(settings),
      clock: overrides.clock ?? systemClock,
      toolchain: overrides.toolchain ?? isolatedToolchain,
      onClose: (task) => void closers.push(task),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

/** State that a module keeps for each platform, such as a cache, made on first use. */
export function perPlatform<T>(create: (platform: Platform) => T): (platform: Platform) => T {
  const made = new WeakMap<Platform, T>();

  return (platform) => {
    if (!made.has(platform)) made.set(platform, create(platform));
    return made.get(platform) as T;
  };
}
