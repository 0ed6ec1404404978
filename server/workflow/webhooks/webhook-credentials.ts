import { and, eq, sql } from 'drizzle-orm';
import type { CredentialStore } from '@/server/tenancy/credentials/credential-store';
import { holds } from '@/server/tenancy/credentials/maker-rights';
import { webhooks } from './tables';

/** It is switched off and kept, so that a colleague who trusts its address can switch it on. */
export const webhookStore: CredentialStore = {
  maker: webhooks.vouchedBy,
  makerHasRight: sql`(${webhooks.vouchedBy} is null or ${holds(webhooks.vouchedBy, 'settings.manage', webhooks)})`,
  find(db, where) {
    const { id, name, vouchedBy, superappId, teamId } = webhooks;
    return db
      .select({ id, name, makerId: vouchedBy, superappId, teamId })
      .from(webhooks)
      .where(and(eq(webhooks.enabled, true), where));
  },
  end: (db, id) => db.update(webhooks).set({ enabled: false }).where(eq(webhooks.id, id)),
};
