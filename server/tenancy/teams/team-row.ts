import { eq } from 'drizzle-orm';
import { only } from '@/server/core/db/rows';
import type { Write } from '@/server/tenancy/access/transact';
import { teams } from './tables';

/** Makes other changes to the team wait, and returns it as it is now. */
export async function lockTeam({ tx }: Write, teamId: string) {
  return only(await tx.select().from(teams).where(eq(teams.id, teamId)).for('no key update'));
}

export async function updateTeam(
  { tx }: Write,
  teamId: string,
  changes: Partial<Pick<typeof teams.$inferSelect, 'name' | 'status'>>,
): Promise<void> {
  await tx.update(teams).set(changes).where(eq(teams.id, teamId));
}
