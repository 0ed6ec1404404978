import { eq } from 'drizzle-orm';
import type { Write } from '@/server/access/transact';
import { only } from '@/server/db/rows';
import { teams } from './tables';

/** Makes other changes to the team wait, and returns it as it is now. */
export async function lockTeam({ tx }: Write, teamId: string) {
  return only(await tx.select().from(teams).where(eq(teams.id, teamId)).for('no key update'));
}
