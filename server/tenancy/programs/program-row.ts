import { eq, type SQL, sql } from 'drizzle-orm';
import { only } from '@/server/core/db/rows';
import type { Write } from '@/server/tenancy/access/transact';
import { type Program, programs } from './tables';

/** Makes other changes to the program wait, and returns it as it is now. */
export async function lockProgram({ tx }: Write, appid: string): Promise<Program> {
  return only(
    await tx.select().from(programs).where(eq(programs.appid, appid)).for('no key update'),
  );
}

export function programTarget({ appid, name }: Pick<Program, 'appid' | 'name'>) {
  return { id: appid, name };
}

type Changes = Partial<typeof programs.$inferInsert>;

/** Changes programs and raises their revisions, so that devices take their next manifests. */
export async function raiseRevisions(
  write: Write,
  where: SQL,
  changes: Changes = {},
): Promise<Program[]> {
  const revised = await write.tx
    .update(programs)
    .set({ ...changes, revision: sql`${programs.revision} + 1` })
    .where(where)
    .returning();

  for (const { appid } of revised) await write.announce(appid);
  return revised;
}

/** They concern the program's backend and no device, so the revision stays. */
export async function setCallerLimits(
  write: Write,
  appid: string,
  limits: Pick<Changes, 'secretFrozenAt' | 'ipAllowlist'>,
): Promise<void> {
  await write.tx.update(programs).set(limits).where(eq(programs.appid, appid));
  await write.announce(appid);
}
