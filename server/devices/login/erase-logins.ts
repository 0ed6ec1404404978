import { isAnyOf } from '@/server/core/db/is-any-of';
import type { Write } from '@/server/tenancy/access/transact';
import { consents, oneTimeCodes, programUsers } from './tables';

export async function eraseLogins({ tx }: Write, openids: string[]): Promise<void> {
  for (const table of [oneTimeCodes, consents, programUsers]) {
    await tx.delete(table).where(isAnyOf(table.openid, openids));
  }
}
