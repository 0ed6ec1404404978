import { and, eq, isNull } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { type CredentialStore, ofProgram } from '@/server/tenancy/credentials/credential-store';
import { holdsOnProgram, isEnabled } from '@/server/tenancy/credentials/maker-rights';
import { programs } from '@/server/tenancy/programs/tables';
import { apiTokens } from './tables';

const token = {
  id: apiTokens.id,
  name: apiTokens.name,
  makerId: apiTokens.createdBy,
  expiresAt: apiTokens.expiresAt,
};

function endToken(db: Queryable, id: string) {
  return db.delete(apiTokens).where(eq(apiTokens.id, id));
}

export const personalTokenStore: CredentialStore = {
  maker: apiTokens.createdBy,
  makerHasRight: isEnabled(apiTokens.createdBy),
  find: (db, where) =>
    db
      .select(token)
      .from(apiTokens)
      .where(and(isNull(apiTokens.appid), where)),
  end: endToken,
};

export const programTokenStore: CredentialStore = {
  maker: apiTokens.createdBy,
  makerHasRight: holdsOnProgram(apiTokens.createdBy, 'program.keys', apiTokens.appid),
  find: (db, where) =>
    db
      .select({ ...token, ...ofProgram })
      .from(apiTokens)
      .innerJoin(programs, eq(programs.appid, apiTokens.appid))
      .where(where),
  end: endToken,
};
