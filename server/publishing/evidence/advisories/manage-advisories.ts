import { join } from 'node:path';
import { Readable } from 'node:stream';
import { countDistinct, max, sql } from 'drizzle-orm';
import { z } from 'zod';
import { receiveFile } from '@/server/core/blobs/receive-file';
import { inScratchFolder } from '@/server/core/blobs/scratch-folder';
import { MINUTE } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { given } from '@/server/core/db/unnest';
import { Refusal } from '@/server/core/errors/refusal';
import { platformAdmin } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { runTask } from '../run-task';
import { advisories } from '../tables';
import { maxAdvisoryFileBytes } from '../vocabulary';
import type { AdvisoryRow } from './advisory';
import { osvProblem } from './osv-values';

const target = { id: 'advisories', name: 'OSV' };
const rowsPerStatement = 5000;

export const describeAdvisories = operation({
  input: z.object({}),
  access: platformAdmin,
  async run({ platform: { settings }, db }) {
    const [imported] = await db
      .select({
        advisories: countDistinct(advisories.id),
        libraries: countDistinct(advisories.library),
        importedAt: max(advisories.importedAt),
      })
      .from(advisories);

    const registry = settings.npmRegistry ? new URL(settings.npmRegistry.url).host : null;
    return { advisories: 0, libraries: 0, importedAt: null, ...imported, registry };
  },
});

async function readUpload(archive: Readable, path: string) {
  await receiveFile(archive, path, maxAdvisoryFileBytes);

  const limits = { timeoutMs: 10 * MINUTE, heapMegabytes: 2048 };
  const read = await runTask('osv', { path }, limits).catch(() => {
    throw new Refusal('invalid.bad_osv', osvProblem('too_much'));
  });

  if ('problem' in read) throw new Refusal('invalid.bad_osv', read);
  if (read.rows.length + read.withdrawn.length === 0) {
    throw new Refusal('invalid.bad_osv', osvProblem('no_npm'));
  }
  return read;
}

async function insertRows(tx: Queryable, rows: AdvisoryRow[], now: Date) {
  for (let start = 0; start < rows.length; start += rowsPerStatement) {
    await tx.execute(sql`
      insert into advisories (id, library, versions, severity, summary, url, imported_at)
      select *, ${now.toISOString()}::timestamptz
      from ${given(rows.slice(start, start + rowsPerStatement), {
        id: ['text', (row) => row.id],
        library: ['text', (row) => row.library],
        versions: ['text', (row) => row.versions],
        severity: ['text', (row) => row.severity],
        summary: ['text', (row) => row.summary],
        url: ['text', (row) => row.url],
      })}
      on conflict do nothing`);
  }
}

/** An advisory that is known already is replaced, and a withdrawn one removed. Others stay. */
export const importAdvisories = operation({
  input: z.object({ archive: z.instanceof(Readable) }),
  access: platformAdmin,
  run: ({ input, transact }) =>
    inScratchFolder(async (folder) => {
      const { rows, withdrawn, otherEcosystems } = await readUpload(
        input.archive,
        join(folder, 'osv'),
      );
      const ids = [...new Set(rows.map(({ id }) => id))];
      const counts = {
        imported: ids.length,
        withdrawn: withdrawn.length,
        skipped: otherEcosystems,
      };

      await transact(async ({ tx, now, audit }) => {
        await tx
          .delete(advisories)
          .where(sql`id = any(${sql.param([...ids, ...withdrawn])}::text[])`);
        await insertRows(tx, rows, now);
        await audit({ action: 'advisories.import', tenancy: null, target, after: counts });
      });
      return counts;
    }),
});

export const clearAdvisories = operation({
  input: z.object({}),
  access: platformAdmin,
  run: ({ transact }) =>
    transact(async ({ tx, audit }) => {
      await tx.delete(advisories);
      await audit({ action: 'advisories.clear', tenancy: null, target });
    }),
});
