import { type Platform, perPlatform } from '@/server/core/platform';
import { FairPool } from '@/server/core/pools/fair-pool';
import { partyOf } from '@/server/core/pools/party';
import type { Tenancy } from './authorise';

/** What members ask of the database. Some connections are always left for logins and payments. */
const poolsOf = perPlatform(() => ({
  read: new FairPool({ size: 6, spare: 1, maxWaiting: 1000 }),
  write: new FairPool({ size: 5, spare: 1, maxWaiting: 1000 }),
}));

/**
 * Runs work in the turn of the tenant that a guard has found, or at once if it found none. Work
 * must not ask for a second turn of the same kind: all places could be held by those who wait.
 */
export function inTenantsTurn<T>(
  platform: Platform,
  kind: 'read' | 'write',
  scope: unknown,
  work: () => Promise<T>,
): Promise<T> {
  const { tenancy } = (scope ?? {}) as { tenancy?: Tenancy };
  return tenancy ? poolsOf(platform)[kind].run(partyOf(tenancy), work) : work();
}
