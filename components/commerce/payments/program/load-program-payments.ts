import { loadProgram, type ProgramRoute } from '@/components/tenancy/programs/load-program';
import { load } from '@/server/entry/console/prefetch';

export async function loadProgramPayments(route: ProgramRoute) {
  const program = await loadProgram(route);
  await load((trpc) => trpc.payments.ofProgram.queryOptions({ appid: program.appid }));

  return program;
}
