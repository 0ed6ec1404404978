import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { runMigrations } from 'graphile-worker';
import postgres, { type TransactionSql } from 'postgres';
import type { BlobStore } from '@/server/core/blobs/blob-store';
import { openBlobStore } from '@/server/core/blobs/open-blob-store';
import { ClickHouseServer } from '@/server/core/clickhouse/server';
import { knownMigrations } from '@/server/core/db/migrate';
import { queueLogger, queueUrl } from '@/server/core/db/queue';
import { prepareDataFolder } from '@/server/core/files/data-folder';
import { createLog } from '@/server/core/log';
import type { Settings } from '@/server/core/settings';
import {
  masterKeyPath,
  readKeyFiles,
  readMasterKeys,
  unsealRoot,
  writeKeyFile,
} from '@/server/core/vault/master-key';
import { restoreAnalytics } from './analytics-copy';
import {
  type BlobName,
  blobsNotIn,
  describeMissing,
  describeStore,
  listNamedBlobs,
} from './check-blobs';
import {
  analyticsPath,
  type BackupManifest,
  blobPath,
  readManifest,
  summarise,
  tablePath,
} from './manifest';
import { markRestored } from './mark-restored';

async function checkFiles(
  folder: string,
  { tables, analytics = [], blobs }: BackupManifest,
): Promise<void> {
  const files = [
    ...tables.map(({ name, sha256 }) => ({ path: tablePath(folder, name), sha256 })),
    ...analytics.map(({ name, sha256 }) => ({ path: analyticsPath(folder, name), sha256 })),
    ...blobs.map((blob) => ({ path: blobPath(folder, blob), sha256: blob.sha256 })),
  ];

  for (const { path, sha256 } of files) {
    if (!existsSync(path)) throw new Error(`The backup is not whole: ${path} is missing.`);

    const hash = createHash('sha256');
    await pipeline(createReadStream(path), hash);
    if (hash.digest('hex') !== sha256)
      throw new Error(`The backup is damaged: ${path} has changed.`);
  }
}

/** The key that fits, if it has yet to be put in the data folder. */
async function findMasterKey(
  settings: Settings,
  folder: string,
  sealedKey: string,
  keyFile?: string,
) {
  if (keyFile && !existsSync(keyFile)) throw new Error(`There is no file ${keyFile}.`);

  const own = await readMasterKeys(settings);
  if (unsealRoot(own, sealedKey)) return undefined;
  if (own.length > 0) {
    const where = settings.masterKey ? 'ATRIUM_MASTER_KEY' : masterKeyPath(settings);
    throw new Error(`${where} is not the master key that this backup was made with.`);
  }

  const opened = unsealRoot(await readKeyFiles(keyFile ?? join(folder, 'master.key')), sealedKey);
  if (opened) return opened.masterKey;

  throw new Error(
    keyFile
      ? `${keyFile} is not the master key that this backup was made with.`
      : 'A restore needs the master key. Name its file with --master-key-file, or set ATRIUM_MASTER_KEY.',
  );
}

async function applyMigrations(sql: TransactionSql, isWanted: (stamp: number) => boolean) {
  for (const { sql: statements, hash, folderMillis } of knownMigrations()) {
    if (!isWanted(folderMillis)) continue;

    for (const statement of statements) await sql.unsafe(statement);
    await sql`insert into drizzle.__drizzle_migrations (hash, created_at) values (${hash}, ${folderMillis})`;
  }
}

/** The tables as they were in the backup's release. Later migrations follow once the rows are in. */
async function createTables(
  sql: TransactionSql,
  { migration, tables }: BackupManifest,
): Promise<void> {
  await sql`create schema if not exists drizzle`;
  await sql`create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`;

  await applyMigrations(sql, (stamp) => stamp <= migration);

  for (const { name, partition } of tables) {
    if (partition)
      await sql.unsafe(`create table "${name}" partition of "${partition.of}" ${partition.bounds}`);
  }
}

/** Tables refer to each other in circles, so the foreign keys are taken off, and checked as they go back on. */
async function loadRows(
  sql: TransactionSql,
  folder: string,
  { tables, sequences, jobs }: BackupManifest,
) {
  const foreignKeys = await sql<{ off: string; on: string }[]>`
    select format('alter table %s drop constraint %I', conrelid::regclass, conname) as off,
      format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as on
    from pg_constraint where contype = 'f' and connamespace = 'public'::regnamespace`;
  for (const { off } of foreignKeys) await sql.unsafe(off);

  for (const { name, columns } of tables) {
    const rows = await sql`copy ${sql(name)} (${sql(columns)}) from stdin`.writable();
    await pipeline(createReadStream(tablePath(folder, name)), createGunzip(), rows);
  }

  // Every journal of the ledger is checked here, by an index that the planner must know to be needed.
  await sql`analyze ${sql(tables.map(({ name }) => name))}`;
  await sql`set constraints all immediate`;
  for (const { on } of foreignKeys) await sql.unsafe(on);

  for (const { name, value } of sequences) await sql`select setval(${name}, ${value}::bigint)`;
  for (const { task, payload, runAt, key, flags } of jobs) {
    const flagList = Object.keys(flags ?? {}).join(' ');
    await sql`select graphile_worker.add_job(${task}, ${payload}::text::json, run_at => ${runAt}::text::timestamptz, job_key => ${key}, flags => string_to_array(${flagList}, ' '))`;
  }
}

/** A file that the backup lacks may still be in the folder or bucket that is restored into. */
async function findMissingBlobs(sql: TransactionSql, manifest: BackupManifest, store: BlobStore) {
  const named = await listNamedBlobs(sql);
  const missing: BlobName[] = [];

  for (const blob of blobsNotIn(manifest.blobs, named)) {
    if ((await store.size(blob.shelf, blob.name)) === null) missing.push(blob);
  }
  return { named, missing };
}

/** Checks the backup and the master key, before any database is touched. Gives the function that restores. */
export async function prepareRestore(
  settings: Settings,
  folder: string,
  {
    masterKeyFile,
    allowMissingFiles,
  }: { masterKeyFile?: string; allowMissingFiles?: boolean } = {},
) {
  const manifest = await readManifest(folder);
  if (!knownMigrations().some(({ folderMillis }) => folderMillis === manifest.migration)) {
    throw new Error('This backup was made by a newer release. Restore it with that one.');
  }

  const newKey = await findMasterKey(settings, folder, manifest.sealedRootKey, masterKeyFile);
  await checkFiles(folder, manifest);
  prepareDataFolder(settings.dataDir);

  return async (databaseUrl: string) => {
    const log = createLog(settings.logLevel);
    const sql = postgres(databaseUrl, { max: 1, max_lifetime: null, onnotice: () => {} });
    const clickhouse = new ClickHouseServer(settings);

    try {
      // A copy that starts meanwhile waits, and does not take the empty database for a new one.
      await sql`select pg_advisory_lock(hashtext('atrium.migrate'))`;
      const [inUse] =
        await sql`select from pg_class where relnamespace = 'public'::regnamespace and relkind = 'r' limit 1`;
      if (inUse)
        throw new Error(
          'The database is not empty. Restore into a new data folder or a new database.',
        );

      const blobs = await openBlobStore(settings);
      for (const blob of manifest.blobs)
        await blobs.put(blob.shelf, blob.name, createReadStream(blobPath(folder, blob)));
      if (newKey) await writeKeyFile(masterKeyPath(settings), newKey);

      await runMigrations({ connectionString: queueUrl(databaseUrl), logger: queueLogger(log) });
      // One transaction, so that no restore can end with its rows in and its hold not set.
      return await sql.begin(async (tx) => {
        await createTables(tx, manifest);
        await loadRows(tx, folder, manifest);

        const { named, missing } = await findMissingBlobs(tx, manifest, blobs);
        if (missing.length > 0 && !allowMissingFiles) {
          throw new Error(
            `The backup is not whole: ${describeMissing(missing, named)} are neither in it nor in ${describeStore(settings)}. ` +
              'Restore into the data folder or bucket that has them, or add --allow-missing-files.',
          );
        }

        await applyMigrations(tx, (stamp) => stamp > manifest.migration);
        await markRestored(tx, manifest.takenAt);
        await restoreAnalytics(tx, clickhouse, folder, manifest);
        return { ...summarise(manifest), missingBlobs: missing.length };
      });
    } finally {
      await clickhouse.close();
      await sql.end();
    }
  };
}
