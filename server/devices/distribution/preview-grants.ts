import { and, desc, eq, gt } from 'drizzle-orm';
import { z } from 'zod';
import { after, MINUTE } from '@/server/core/clock';
import { paths } from '@/server/core/console-paths';
import { newId } from '@/server/core/db/ids';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { newSecret, sha256 } from '@/server/core/vault/secrets';
import { onVersion } from '@/server/publishing/versions/on-version';
import { type Version, versions } from '@/server/publishing/versions/tables';
import { versionTarget } from '@/server/publishing/versions/version-target';
import { operation } from '@/server/tenancy/access/operation';
import type { Write } from '@/server/tenancy/access/transact';
import { people } from '@/server/tenancy/accounts/tables';
import { makerOf } from '@/server/tenancy/credentials/maker-of';
import { previewStore } from './preview-credentials';
import { previewGrants } from './tables';

async function insertGrant(write: Write, version: Version, minutes: number, forSimulator: boolean) {
  if (version.status === 'checking' || version.status === 'blocked') {
    throw new Refusal('conflict.nothing_to_preview');
  }

  const { tx, now } = write;
  const { secret: token, hash: tokenHash } = newSecret();
  const grant = { id: newId('pre'), expiresAt: after(now, minutes * MINUTE) };
  const createdBy = await makerOf(write);

  await tx.insert(previewGrants).values({
    ...grant,
    versionId: version.id,
    tokenHash,
    forSimulator,
    createdBy,
    createdAt: now,
  });
  return { ...grant, token };
}

/** Lets whoever holds the token fetch one version, released or not, and use it as a test user. */
export const grantPreview = operation({
  input: z.object({
    versionId: idField,
    minutes: z
      .number()
      .int()
      .min(1)
      .max(24 * 60)
      .default(60),
  }),
  access: onVersion('version.preview'),
  run: ({ platform: { settings }, input, program, version, tenancy, transact }) =>
    transact(async (write) => {
      const grant = await insertGrant(write, version, input.minutes, false);
      const target = versionTarget(program, version);
      await write.audit({
        action: 'preview.create',
        tenancy,
        target,
        after: { expiresAt: grant.expiresAt },
      });

      return {
        ...grant,
        link: `${settings.publicUrl}${paths.preview(program.appid)}#${grant.token}`,
        manifestUrl: `${settings.publicUrl}/device/v1/programs/${program.appid}/manifest?preview=${grant.token}`,
      };
    }),
});

export const simulateVersion = operation({
  input: z.object({ versionId: idField }),
  access: onVersion('version.preview'),
  run: ({ version, transact }) => transact((write) => insertGrant(write, version, 120, true)),
});

export const listPreviews = operation({
  input: z.object({ versionId: idField }),
  access: onVersion('version.preview'),
  run({ platform, db, version }) {
    const { id, createdAt, expiresAt } = previewGrants;

    return db
      .select({ id, createdAt, expiresAt, createdBy: people.name })
      .from(previewGrants)
      .innerJoin(people, eq(people.id, previewGrants.createdBy))
      .where(
        and(
          eq(previewGrants.versionId, version.id),
          eq(previewGrants.forSimulator, false),
          gt(expiresAt, platform.clock.now()),
        ),
      )
      .orderBy(desc(id));
  },
});

export const revokePreview = operation({
  input: z.object({ versionId: idField, previewId: idField }),
  access: onVersion('version.preview'),
  run: ({ input, program, version, tenancy, transact }) =>
    transact(async ({ tx, audit }) => {
      const [grant] = await tx
        .delete(previewGrants)
        .where(and(eq(previewGrants.id, input.previewId), eq(previewGrants.versionId, version.id)))
        .returning();

      const before = { expiresAt: found(grant).expiresAt };
      const target = versionTarget(program, version);
      await audit({ action: 'preview.revoke', tenancy, target, before });
    }),
});

export async function readPreview({ db, clock }: Platform, appid: string, token: string) {
  const [row] = await db
    .select({
      versionId: versions.id,
      version: versions.version,
      facts: versions.facts,
      createdBy: previewGrants.createdBy,
      expiresAt: previewGrants.expiresAt,
    })
    .from(previewGrants)
    .innerJoin(versions, eq(versions.id, previewGrants.versionId))
    .where(
      and(
        eq(previewGrants.tokenHash, sha256(token)),
        gt(previewGrants.expiresAt, clock.now()),
        eq(versions.appid, appid),
        previewStore.makerHasRight,
      ),
    );
  if (!row?.facts) throw new Refusal('missing.preview_spent');
  return { ...row, facts: row.facts };
}
