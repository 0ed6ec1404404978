import type { Role } from '@/server/tenancy/access/roles';
import { typesDecidedBy } from '@/server/workflow/review/vocabulary';

/** Whoever decides anything is shown their own requests, which fifty versions would otherwise bury. */
export function deciderFor(roles: readonly Role[]) {
  return typesDecidedBy(roles).length > 0 ? ('me' as const) : undefined;
}

/** The inputs that the home page prefetches and its cards ask for. */
export const homeQueries = {
  failing: (superappId: string) => ({ superappId, status: 'failing' as const, limit: 5 }),
  waiting: (placeId: string, roles: readonly Role[]) => ({
    placeId,
    status: 'pending' as const,
    decider: deciderFor(roles),
    limit: 6,
  }),
  activity: (placeId: string) => ({ placeId, limit: 6 }),
};
