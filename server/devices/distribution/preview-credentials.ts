import { eq, sql } from 'drizzle-orm';
import { versions } from '@/server/publishing/versions/tables';
import { type CredentialStore, ofProgram } from '@/server/tenancy/credentials/credential-store';
import { holdsOnProgram } from '@/server/tenancy/credentials/maker-rights';
import { programs } from '@/server/tenancy/programs/tables';
import { previewGrants } from './tables';

export const previewStore: CredentialStore = {
  maker: previewGrants.createdBy,
  makerHasRight: holdsOnProgram(
    previewGrants.createdBy,
    'version.preview',
    sql`(select previewed.appid from ${versions} previewed where previewed.id = ${previewGrants.versionId})`,
  ),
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
};
