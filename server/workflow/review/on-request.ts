import { eq } from 'drizzle-orm';
import { found } from '@/server/core/errors/refusal';
import { authenticated, authorise } from '@/server/tenancy/access/authorise';
import type { Guard } from '@/server/tenancy/access/operation';
import type { Role } from '@/server/tenancy/access/roles';
import { type ReviewRequest, requests } from './tables';
import { requestPermissions } from './vocabulary';

/** The permission to ask or to decide depends on the request's type. */
export function onRequest(
  side: 'view' | 'ask' | 'decide',
): Guard<{ requestId: string }, { request: ReviewRequest; roles: Role[]; personId: string }> {
  return {
    needs: side === 'view' ? side : `request.${side}`,
    async check({ db }, actor, input) {
      const { personId } = authenticated(actor);
      const [row] = await db.select().from(requests).where(eq(requests.id, input.requestId));
      const request = found(row);

      const permission = side === 'view' ? side : requestPermissions[request.type][side];
      return { request, personId, roles: await authorise(db, actor, request, permission) };
    },
  };
}
