import { createWriteStream, existsSync } from 'node:fs';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { addAbortSignal, PassThrough, type Readable, type Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import postgres, { type Sql, type TransactionSql } from 'postgres';
import type { TableCopy } from '@/server/analytics/store/copy-store';
import { type BlobStore, shelves } from '@/server/core/blobs/blob-store';
import { openBlobStore } from '@/server/core/blobs/open-blob-store';
import { inOwnedFolder, removeAbandonedFolders } from '@/server/core/blobs/scratch-folder';
import { ClickHouseServer } from '@/server/core/clickhouse/server';
import { backupLock } from '@/server/core/db/backup-lock';
import type { Settings } from '@/server/core/settings';
import { openRoot, writeKeyFile } from '@/server/core/vault/master-key';
import { freezeAnalytics } from './analytics-copy';
import { blobsNotIn, describeMissing, describeStore, listNamedBlobs } from './check-blobs';
import {
  analyticsPath,
  type BackupManifest,
  backupFormat,
  blobPath,
  digesting,
  manifestFile,
  summarise,
  tablePath,
} from './manifest';

type Table = BackupManifest['tables'][number];

/* It reads the database's own catalogue and migrates nothing, so it can back up an earlier release's data. */

function listTables(sql: TransactionSql) {
  return sql<Pick<Table, 'name' | 'columns' | 'partition'>[]>`
    select relname as name,
      (select json_agg(attname order by attnum) from pg_attribute
        where attrelid = class.oid and attnum > 0 and not attisdropped and attgenerated = '') as columns,
      (select json_build_object('of', inhparent::regclass, 'bounds', pg_get_expr(relpartbound, class.oid))
        from pg_inherits where inhrelid = class.oid) as partition
    from pg_class class
    where relnamespace = 'public'::regnamespace and relkind = 'r'
    order by 1`;
}

async function save(
  content: Readable,
  path: string,
  packing: Transform = new PassThrough(),
): Promise<string> {
  const digest = digesting();

  await mkdir(dirname(path), { recursive: true });
  await pipeline(content, packing, digest.step, createWriteStream(path, { flush: true }));

  return digest.result();
}

async function saveDatabase(sql: TransactionSql, folder: string) {
  const listed = await listTables(sql);
  if (!listed.some(({ name }) => name === 'vault_root'))
    throw new Error('This database holds no installation of Atrium.');

  const tables: Table[] = [];
  for (const table of listed) {
    const [counted] = await sql`select count(*)::float8 as rows from ${sql(table.name)}`;
    const rows = await sql`copy ${sql(table.name)} (${sql(table.columns)}) to stdout`.readable();

    tables.push({
      ...table,
      rows: counted?.rows,
      sha256: await save(rows, tablePath(folder, table.name), createGzip()),
    });
  }

  const [state] = await sql`
    select (select max(created_at)::float8 from drizzle.__drizzle_migrations) as migration,
      (select sealed_key from vault_root) as "sealedRootKey"`;

  const sequences = await sql<BackupManifest['sequences']>`
    select sequencename as name, last_value::text as value from pg_sequences
    where schemaname = 'public' and last_value is not null`;

  // The queue's public view has no payloads. Jobs that have failed for good are left behind.
  const jobs = await sql<BackupManifest['jobs']>`
    select identifier as task, payload::text, run_at::text as "runAt", key, flags
    from graphile_worker._private_jobs jobs join graphile_worker._private_tasks tasks on tasks.id = task_id
    where attempts < max_attempts or locked_at is not null
    order by jobs.id`;

  return {
    migration: Number(state?.migration),
    sealedRootKey: String(state?.sealedRootKey),
    tables,
    sequences,
    jobs,
  };
}

/** A blob is stored before any row names it, so those listed after the snapshot are all that it needs. */
async function saveBlobs(blobs: BlobStore, folder: string, signal?: AbortSignal) {
  const saved: BackupManifest['blobs'] = [];

  for (const shelf of shelves) {
    for await (const { name } of blobs.list(shelf)) {
      signal?.throwIfAborted();
      saved.push({
        shelf,
        name,
        sha256: await save(blobs.read(shelf, name), blobPath(folder, { shelf, name })),
      });
    }
  }
  return saved;
}

async function saveAnalytics(tables: TableCopy[], folder: string, signal?: AbortSignal) {
  const saved: NonNullable<BackupManifest['analytics']> = [];

  for (const { read, ...table } of tables) {
    const rows = await read();
    const content = signal ? addAbortSignal(signal, rows) : rows;
    const sha256 = await save(content, analyticsPath(folder, table.name), createGzip({ level: 1 }));

    saved.push({ ...table, sha256 });
  }
  return saved;
}

/** PostgreSQL and ClickHouse, as they were at one moment. */
async function saveRows(settings: Settings, sql: Sql, draft: string, options: BackupOptions) {
  const server = new ClickHouseServer(settings);

  try {
    const frozen = options.withoutAnalytics ? undefined : await freezeAnalytics(sql, server);

    try {
      const saved = await sql.begin('isolation level repeatable read read only', async (tx) => {
        // The first statement takes the snapshot.
        await frozen?.resume(tx);
        return { database: await saveDatabase(tx, draft), named: await listNamedBlobs(tx) };
      });
      return {
        ...saved,
        analytics: frozen && (await saveAnalytics(frozen.tables, draft, options.signal)),
      };
    } finally {
      await frozen?.drop();
    }
  } finally {
    await server.close();
  }
}

interface BackupOptions {
  withMasterKey?: boolean;
  /** For an installation that has lost files for good. */
  allowMissingFiles?: boolean;
  withoutAnalytics?: boolean;
  signal?: AbortSignal;
}

async function fillDraft(settings: Settings, sql: Sql, draft: string, options: BackupOptions) {
  const { withMasterKey, allowMissingFiles, signal } = options;

  // Held until the connection ends. Meanwhile nothing is migrated, and no blob or snapshot is removed.
  await sql`select pg_advisory_lock_shared(hashtext('atrium.migrate')), pg_advisory_lock_shared(hashtext(${backupLock}))`;

  const takenAt = new Date().toISOString();
  const { database, analytics, named } = await saveRows(settings, sql, draft, options);
  const blobs = await saveBlobs(await openBlobStore(settings), draft, signal);

  const missing = blobsNotIn(blobs, named);
  if (missing.length > 0 && !allowMissingFiles) {
    throw new Error(
      `No backup was made: ${describeMissing(missing, named)} are not in ${describeStore(settings)}. ` +
        "Run it with the server's own --data or ATRIUM_S3_ settings. If the files are lost, add --allow-missing-files.",
    );
  }

  const manifest: BackupManifest = { format: backupFormat, takenAt, ...database, analytics, blobs };
  if (withMasterKey) {
    const { masterKey } = await openRoot(settings, manifest.sealedRootKey);
    await writeKeyFile(join(draft, 'master.key'), masterKey);
  }
  await writeFile(join(draft, manifestFile), JSON.stringify(manifest), { flush: true });

  return { ...summarise(manifest), missingBlobs: missing.length };
}

/** It is written under another name and renamed when whole, so `target` is never half a backup. */
export async function writeBackup(
  settings: Settings,
  databaseUrl: string,
  target: string,
  options: BackupOptions = {},
) {
  const { signal } = options;
  const folder = resolve(target);
  if (existsSync(folder)) throw new Error(`${folder} exists already. Name a new folder.`);

  await mkdir(dirname(folder), { recursive: true });
  await removeAbandonedFolders(dirname(folder), /\.partial-$/);

  const sql = postgres(databaseUrl, {
    max: 1,
    max_lifetime: null,
    connection: { TimeZone: 'UTC', DateStyle: 'ISO' },
  });
  signal?.addEventListener('abort', () => sql.end({ timeout: 0 }));

  try {
    return await inOwnedFolder(`${folder}.partial-`, async (draft) => {
      signal?.throwIfAborted();
      const summary = await fillDraft(settings, sql, draft, options);
      await rename(draft, folder);
      return { folder, ...summary };
    });
  } catch (error) {
    throw signal?.aborted
      ? new Error('The backup was stopped, and nothing of it was kept.')
      : error;
  } finally {
    await sql.end();
  }
}
