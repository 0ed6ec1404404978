import { eq, sql } from 'drizzle-orm';
import type { CredentialStore } from '@/server/tenancy/credentials/credential-store';
import { holds, isPlatformAdmin } from '@/server/tenancy/credentials/maker-rights';
import { invitations } from './tables';

export const invitationStore: CredentialStore = {
  maker: invitations.invitedBy,
  makerHasRight: sql`(${holds(invitations.invitedBy, 'members.manage', invitations)}
    or ${invitations.role} = 'admin' and ${isPlatformAdmin(invitations.invitedBy)})`,
  find(db, where) {
    const { id, email, invitedBy, expiresAt, superappId, teamId } = invitations;
    return db
      .select({ id, name: email, makerId: invitedBy, expiresAt, superappId, teamId })
      .from(invitations)
      .where(where);
  },
  end: (db, id) => db.delete(invitations).where(eq(invitations.id, id)),
};
