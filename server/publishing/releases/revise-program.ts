import { eq } from 'drizzle-orm';
import { only } from '@/server/core/db/rows';
import { reviseHosts } from '@/server/publishing/plugins/revise-hosts';
import type { Write } from '@/server/tenancy/access/transact';
import { raiseRevisions } from '@/server/tenancy/programs/program-row';
import { type Program, programs } from '@/server/tenancy/programs/tables';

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
