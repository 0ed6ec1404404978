import { eq, sql } from 'drizzle-orm';
import { only } from '@/server/db/rows';
import type { Write } from '@/server/db/transact';
import { reviseHosts } from '@/server/plugins/revise-hosts';
import { type Program, programs } from './tables';

/** Makes other changes to the program wait, and returns it as it is now. */
export async function lockProgram({ tx }: Write, appid: string): Promise<Program> {
  return only(
    await tx.select().from(programs).where(eq(programs.appid, appid)).for('no key update'),
  );
}

/** Every change that reaches devices goes through here, so that the manifest's revision rises. */
export async function reviseProgram(
  write: Write,
  appid: string,
  changes: Partial<typeof programs.$inferInsert> = {},
): Promise<Program> {
  const rows = await write.tx
    .update(programs)
    .set({ ...changes, revision: sql`${programs.revision} + 1` })
    .where(eq(programs.appid, appid))
    .returning();

  await write.announce(appid);
  if (only(rows).kind === 'plugin') await reviseHosts(write, appid);
  return only(rows);
}

export function programTarget({ appid, name }: Pick<Program, 'appid' | 'name'>) {
  return { id: appid, name };
}
