import { and, eq, gt } from 'drizzle-orm';
import { z } from 'zod';
import { after, DAY } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { Refusal } from '@/server/core/errors/refusal';
import { newSecret, sha256 } from '@/server/core/vault/secrets';
import type { Write } from '@/server/tenancy/access/transact';
import { resetLinkStore } from './reset-link-credentials';
import { accountLinks } from './tables';

type Purpose = typeof accountLinks.$inferSelect.purpose;

export const linkTokenField = z.string().trim().min(1).max(200);

export async function issueLink(
  db: Queryable,
  purpose: Purpose,
  now: Date,
  about: Pick<typeof accountLinks.$inferInsert, 'personId' | 'mailedTo' | 'issuedBy'> = {},
) {
  const { secret, hash } = newSecret();
  const expiresAt = after(now, DAY);

  await db.insert(accountLinks).values({ ...about, tokenHash: hash, purpose, expiresAt });
  return { token: secret, expiresAt };
}

function isLink(purpose: Purpose, token: string, now: Date) {
  return and(
    eq(accountLinks.tokenHash, sha256(token)),
    eq(accountLinks.purpose, purpose),
    gt(accountLinks.expiresAt, now),
    resetLinkStore.makerHasRight,
  );
}

export async function findLink(db: Queryable, purpose: Purpose, token: string, now: Date) {
  const [link] = await db
    .select()
    .from(accountLinks)
    .where(isLink(purpose, token, now));
  return link;
}

export async function readLink(db: Queryable, purpose: Purpose, token: string, now: Date) {
  const link = await findLink(db, purpose, token, now);
  if (!link) throw new Refusal(`gone.${purpose}_link_spent`);
  return link;
}

export async function spendLink({ tx, now }: Write, purpose: Purpose, token: string) {
  const [link] = await tx
    .delete(accountLinks)
    .where(isLink(purpose, token, now))
    .returning();
  if (!link) throw new Refusal(`gone.${purpose}_link_spent`);
  return link;
}
