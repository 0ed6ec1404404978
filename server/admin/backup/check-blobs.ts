import { PgDialect } from 'drizzle-orm/pg-core';
import type { TransactionSql } from 'postgres';
import { blobMentions } from '@/server/admin/retention/named-blobs';
import { type Shelf, shelves } from '@/server/core/blobs/blob-store';
import type { Settings } from '@/server/core/settings';

export interface BlobName {
  shelf: Shelf;
  name: string;
}

const dialect = new PgDialect({ casing: 'snake_case' });

/** An earlier release's database lacks some of the tables and columns. */
function unlessUndefined(error: { code?: string }): string[][] {
  if (error.code === '42P01' || error.code === '42703') return [];
  throw error;
}

/** Every blob that a row names. */
export async function listNamedBlobs(sql: TransactionSql): Promise<BlobName[]> {
  const named = new Map<string, BlobName>();

  for (const shelf of shelves) {
    for (const mention of blobMentions[shelf]) {
      const query = dialect.sqlToQuery(mention);
      const rows = await sql
        .savepoint((attempt) => attempt.unsafe(query.sql, query.params as string[]).values())
        .catch(unlessUndefined);

      for (const [name] of rows) if (name) named.set(`${shelf}/${name}`, { shelf, name });
    }
  }
  return [...named.values()];
}

export function blobsNotIn(present: BlobName[], named: BlobName[]): BlobName[] {
  const paths = new Set(present.map(({ shelf, name }) => `${shelf}/${name}`));
  return named.filter(({ shelf, name }) => !paths.has(`${shelf}/${name}`));
}

export function describeStore({ s3, dataDir }: Settings): string {
  return s3 ? `the bucket ${s3.bucket}` : dataDir;
}

export function describeMissing(missing: BlobName[], named: BlobName[]): string {
  const [first] = missing;
  return `${missing.length} of the ${named.length} files that the database names, such as ${first?.shelf}/${first?.name},`;
}
