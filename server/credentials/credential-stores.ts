import { type AnyColumn, and, eq, isNotNull, isNull, type SQL } from 'drizzle-orm';
import { accountLinks, people } from '@/server/accounts/tables';
import type { Queryable } from '@/server/db/connect';
import { previewGrants } from '@/server/distribution/tables';
import { invitations } from '@/server/members/tables';
import { programs } from '@/server/programs/tables';
import { apiTokens } from '@/server/tokens/tables';
import { versions } from '@/server/versions/tables';
import { webhooks } from '@/server/webhooks/tables';
import type { CredentialKind } from './vocabulary';

export interface StoredCredential {
  id: string;
  name: string;
  makerId: string | null;
  expiresAt?: Date | null;
  superappId?: string;
  teamId?: string | null;
  appid?: string;
  programName?: string;
}

interface CredentialStore {
  maker: AnyColumn;
  find(db: Queryable, where: SQL | undefined): Promise<StoredCredential[]>;
  end(db: Queryable, id: string): Promise<unknown>;
}

const ofProgram = {
  superappId: programs.superappId,
  teamId: programs.teamId,
  appid: programs.appid,
  programName: programs.name,
};

const token = {
  id: apiTokens.id,
  name: apiTokens.name,
  makerId: apiTokens.createdBy,
  expiresAt: apiTokens.expiresAt,
};

function endToken(db: Queryable, id: string) {
  return db.delete(apiTokens).where(eq(apiTokens.id, id));
}

/** Where each kind of credential is kept, and how it is ended. */
export const credentialStores: Record<CredentialKind, CredentialStore> = {
  personal_token: {
    maker: apiTokens.createdBy,
    find: (db, where) =>
      db
        .select(token)
        .from(apiTokens)
        .where(and(isNull(apiTokens.appid), where)),
    end: endToken,
  },

  program_token: {
    maker: apiTokens.createdBy,
    find: (db, where) =>
      db
        .select({ ...token, ...ofProgram })
        .from(apiTokens)
        .innerJoin(programs, eq(programs.appid, apiTokens.appid))
        .where(where),
    end: endToken,
  },

  preview: {
    maker: previewGrants.createdBy,
    find: (db, where) =>
      db
        .select({
          id: previewGrants.id,
          name: versions.version,
          makerId: previewGrants.createdBy,
          expiresAt: previewGrants.expiresAt,
          ...ofProgram,
        })
        .from(previewGrants)
        .innerJoin(versions, eq(versions.id, previewGrants.versionId))
        .innerJoin(programs, eq(programs.appid, versions.appid))
        .where(where),
    end: (db, id) => db.delete(previewGrants).where(eq(previewGrants.id, id)),
  },

  invitation: {
    maker: invitations.invitedBy,
    find(db, where) {
      const { id, email, invitedBy, expiresAt, superappId, teamId } = invitations;
      return db
        .select({ id, name: email, makerId: invitedBy, expiresAt, superappId, teamId })
        .from(invitations)
        .where(where);
    },
    end: (db, id) => db.delete(invitations).where(eq(invitations.id, id)),
  },

  // It goes by the account that it opens, since a link's hash is not for the audit log.
  reset_link: {
    maker: accountLinks.issuedBy,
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
  },

  // It is switched off and kept, so that a colleague who trusts its address can switch it on.
  webhook: {
    maker: webhooks.vouchedBy,
    find(db, where) {
      const { id, name, vouchedBy, superappId, teamId } = webhooks;
      return db
        .select({ id, name, makerId: vouchedBy, superappId, teamId })
        .from(webhooks)
        .where(and(eq(webhooks.enabled, true), where));
    },
    end: (db, id) => db.update(webhooks).set({ enabled: false }).where(eq(webhooks.id, id)),
  },
};
