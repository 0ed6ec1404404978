import { and, eq, isNotNull, sql } from 'drizzle-orm';
import type { CredentialStore } from '@/server/tenancy/credentials/credential-store';
import { isPlatformAdmin } from '@/server/tenancy/credentials/maker-rights';
import { accountLinks, people } from './tables';

/** It goes by the account that it opens, since a link's hash is not for the audit log. */
export const resetLinkStore: CredentialStore = {
  maker: accountLinks.issuedBy,
  makerHasRight: sql`(${accountLinks.issuedBy} is null or ${isPlatformAdmin(accountLinks.issuedBy)})`,
  find: (db, where) =>
    db
      .select({
        id: people.id,
        name: people.name,
        makerId: accountLinks.issuedBy,
        expiresAt: accountLinks.expiresAt,
      })
      .from(accountLinks)
      .innerJoin(people, eq(people.id, accountLinks.personId))
      .where(where),
  end: (db, id) =>
    db
      .delete(accountLinks)
      .where(and(eq(accountLinks.personId, id), isNotNull(accountLinks.issuedBy))),
};
