import { eq } from 'drizzle-orm';
import { z } from 'zod';
import type { Queryable } from '@/server/core/db/connect';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { onVersion } from '@/server/publishing/versions/on-version';
import { operation } from '@/server/tenancy/access/operation';
import { evidence } from './tables';

/** `none` is for a version that was never submitted, or was decided before gathering began. */
export async function readEvidence(db: Queryable, versionId: string) {
  const [row] = await db.select().from(evidence).where(eq(evidence.versionId, versionId));

  return {
    status: row?.status ?? ('none' as const),
    askedAt: row?.askedAt ?? null,
    finishedAt: row?.finishedAt ?? null,
    report: row?.report ?? null,
  };
}

export const getEvidence = operation({
  input: z.object({ versionId: idField }),
  access: onVersion('view'),
  run: ({ db, version }) => readEvidence(db, version.id),
});

export const getScreenshot = operation({
  input: z.object({ versionId: idField, name: z.string().max(100) }),
  access: onVersion('view'),
  async run({ platform, db, input: { name }, version }) {
    const { report } = await readEvidence(db, version.id);
    if (!report?.pages.some(({ screenshot }) => screenshot === name)) {
      throw new Refusal('conflict.no_screenshot');
    }

    return platform.blobs.read('screenshots', name);
  },
});
