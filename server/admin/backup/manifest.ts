import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { isBlobName, shelves } from '@/server/core/blobs/blob-store';

/** Format 1 has no ClickHouse tables. */
export const backupFormat = 2;
export const manifestFile = 'backup.json';

/** They become parts of paths and of SQL. */
const nameField = z.string().regex(/^[a-z0-9_-]+$/);
const digestField = z.string().length(64);

const manifestField = z.object({
  format: z.literal([1, backupFormat]),
  takenAt: z.iso.datetime(),
  /** The time stamp of the last migration that the database had. */
  migration: z.number(),
  /** So that a master key can be tried before anything is restored. */
  sealedRootKey: z.string(),
  tables: z.array(
    z.object({
      name: nameField,
      columns: z.array(nameField),
      partition: z.object({ of: nameField, bounds: z.string().regex(/^[\w ()'+:-]+$/) }).nullable(),
      rows: z.number(),
      sha256: digestField,
    }),
  ),
  /** ClickHouse's tables. Absent if the figures are in PostgreSQL's, or were left out. */
  analytics: z
    .array(
      z.object({
        name: nameField,
        columns: z.array(z.string()),
        rows: z.number(),
        sha256: digestField,
      }),
    )
    .optional(),
  sequences: z.array(z.object({ name: nameField, value: z.string() })),
  jobs: z.array(
    z.object({
      task: z.string(),
      payload: z.string(),
      runAt: z.string(),
      key: z.string().nullable(),
      /** They say whose turns the job takes. */
      flags: z.record(z.string(), z.literal(true)).nullish(),
    }),
  ),
  blobs: z.array(
    z.object({ shelf: z.enum(shelves), name: z.string().refine(isBlobName), sha256: digestField }),
  ),
});

export type BackupManifest = z.output<typeof manifestField>;

export const tablePath = (folder: string, name: string) => join(folder, 'tables', `${name}.gz`);

export const analyticsPath = (folder: string, name: string) =>
  join(folder, 'analytics', `${name}.gz`);

export const blobPath = (folder: string, { shelf, name }: { shelf: string; name: string }) =>
  join(folder, shelf, name);

export function summarise({ takenAt, tables, analytics = [], blobs }: BackupManifest) {
  const rows = [...tables, ...analytics].reduce((sum, table) => sum + table.rows, 0);
  return { takenAt, rows, blobs: blobs.length };
}

/** A step for a pipeline, which passes all on and keeps a digest of it. */
export function digesting() {
  const hash = createHash('sha256');

  return {
    async *step(chunks: AsyncIterable<Buffer>) {
      for await (const chunk of chunks) {
        hash.update(chunk);
        yield chunk;
      }
    },
    result: () => hash.digest('hex'),
  };
}

export async function readManifest(folder: string): Promise<BackupManifest> {
  const path = join(folder, manifestFile);
  const given = await readFile(path, 'utf8')
    .then(JSON.parse)
    .catch(() => {
      throw new Error(`${folder} is not a backup: ${manifestFile} is missing or unreadable.`);
    });

  if (given?.format > backupFormat)
    throw new Error('This backup was made by a newer release. Restore it with that one.');

  const { data, error } = manifestField.safeParse(given);
  if (!data) throw new Error(`${path} is damaged, at ${error.issues[0]?.path.join('.')}.`);

  return data;
}
