import { eq } from 'drizzle-orm';
import type { Write } from '@/server/access/transact';
import { only } from '@/server/db/rows';
import { reviseHosts } from '@/server/plugins/revise-hosts';
import { raiseRevisions } from '@/server/programs/program-row';
import { type Program, programs } from '@/server/programs/tables';

/** Every change that reaches devices goes through here, so that the manifest's revision rises. */
export async function reviseProgram(
  write: Write,
  appid: string,
  changes: Partial<typeof programs.$inferInsert> = {},
): Promise<Program> {
  const program = only(await raiseRevisions(write, eq(programs.appid, appid), changes));

  if (program.kind === 'plugin') await reviseHosts(write, appid);
  return program;
}
