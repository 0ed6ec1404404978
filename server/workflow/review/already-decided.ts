import { eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { found, Refusal } from '@/server/core/errors/refusal';
import { people } from '@/server/tenancy/accounts/tables';
import { requests } from './tables';

/** For whoever comes to a request that is settled: who settled it, and how. */
export async function alreadyDecided(db: Queryable, requestId: string): Promise<Refusal> {
  const [row] = await db
    .select({ type: requests.type, status: requests.status, name: people.name })
    .from(requests)
    .leftJoin(people, eq(people.id, requests.settledBy))
    .where(eq(requests.id, requestId));
  const { type, status, name } = found(row);

  function outcome() {
    if (name === null) return 'policy';
    if (type !== 'feedback') return status;
    return status === 'approved' ? 'upheld' : 'dismissed';
  }

  return new Refusal('conflict.already_decided', { outcome: outcome(), name: name ?? '' });
}
