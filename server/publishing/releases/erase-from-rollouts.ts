import { and, eq, inArray, ne } from 'drizzle-orm';
import type { Write } from '@/server/tenancy/access/transact';
import { programs } from '@/server/tenancy/programs/tables';
import { rollouts, rolloutUsers } from './tables';
import { sides } from './vocabulary';

/** Removes a user from the records that the gate keeps of a superapp's staged releases. */
export async function eraseFromRollouts(
  { tx }: Write,
  superappId: string,
  openidIn: (program: { appid: string }) => string,
): Promise<void> {
  const watching = await tx
    .select({ id: rollouts.id, appid: rollouts.appid })
    .from(rollouts)
    .innerJoin(programs, eq(programs.appid, rollouts.appid))
    .where(and(eq(programs.superappId, superappId), ne(rollouts.state, 'ended')));

  for (const rollout of watching) {
    const names = sides.map((side) => `${openidIn(rollout)} ${side}`);
    await tx
      .delete(rolloutUsers)
      .where(and(eq(rolloutUsers.rolloutId, rollout.id), inArray(rolloutUsers.name, names)));
  }
}
