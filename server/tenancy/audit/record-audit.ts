import type { Transaction } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { type Actor, personIdOf } from '@/server/tenancy/access/actor';
import type { Tenancy } from '@/server/tenancy/access/authorise';
import { auditLog } from './tables';
import type { AuditAction } from './vocabulary';

export interface AuditEntry {
  action: AuditAction;
  /** Null for what concerns the installation or a person's own account. */
  tenancy: Tenancy | null;
  target: { id: string; name: string };
  before?: Record<string, unknown>;
  after?: Record<string, unknown>;
}

export async function recordAudit(
  tx: Transaction,
  actor: Actor,
  at: Date,
  entry: AuditEntry,
): Promise<void> {
  await tx.insert(auditLog).values({
    id: newId('aud'),
    at,
    superappId: entry.tenancy?.superappId,
    teamId: entry.tenancy?.teamId,
    appid: entry.tenancy?.appid,
    actorType: actor.type === 'device' ? 'anonymous' : actor.type,
    actorId: personIdOf(actor),
    actorName: 'name' in actor ? actor.name : null,
    tokenName: actor.type === 'token' ? actor.token.name : null,
    address: actor.address,
    action: entry.action,
    targetId: entry.target.id,
    targetName: entry.target.name,
    before: entry.before,
    after: entry.after,
  });
}
