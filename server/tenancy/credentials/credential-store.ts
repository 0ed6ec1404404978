import type { AnyColumn, SQL } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { programs } from '@/server/tenancy/programs/tables';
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

/** Where a kind of credential is kept, and how it is ended. */
export interface CredentialStore {
  maker: AnyColumn;
  /**
   * The one rule: a credential works only while its maker could make it again. It is a condition on a
   * row of the kind's table, which is checked at every use and by `endLapsedCredentials`.
   */
  makerHasRight: SQL;
  find(db: Queryable, where: SQL | undefined): Promise<StoredCredential[]>;
  end(db: Queryable, id: string): Promise<unknown>;
}

export const ofProgram = {
  superappId: programs.superappId,
  teamId: programs.teamId,
  appid: programs.appid,
  programName: programs.name,
};

declare module '@/server/core/platform' {
  interface Registries {
    credentialStores: Record<CredentialKind, CredentialStore>;
  }
}
