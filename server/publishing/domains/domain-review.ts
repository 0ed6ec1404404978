import { and, eq, inArray } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import { newId } from '@/server/core/db/ids';
import { reviseProgram } from '@/server/publishing/releases/revise-program';
import type { Write } from '@/server/tenancy/access/transact';
import type { Program } from '@/server/tenancy/programs/tables';
import { readSuperapp } from '@/server/tenancy/superapps/superapp-row';
import { batchTitle, openRequest } from '@/server/workflow/review/open-request';
import type { RequestKind } from '@/server/workflow/review/request-kind';
import { blockOf } from '@/toolchain/domains/match';
import { readSuperappLists } from './domain-policy';
import { type ProgramDomain, programDomains } from './tables';

/** Puts domains into force or, where the superapp wants to approve them, into the inbox. */
export async function admitDomains(
  write: Write,
  program: Program,
  domains: ProgramDomain[],
  note: string,
) {
  const { domainsNeedApproval } = await readSuperapp(write.tx, program.superappId);
  const status = domainsNeedApproval ? ('pending' as const) : ('active' as const);
  const batchId = domainsNeedApproval ? newId('batch') : null;

  await write.tx
    .update(programDomains)
    .set({ status, batchId })
    .where(
      inArray(
        programDomains.id,
        domains.map((domain) => domain.id),
      ),
    );

  if (batchId) {
    const patterns = [...new Set(domains.map((domain) => domain.pattern))];
    await openRequest(write, program, {
      type: 'domains',
      subjectId: batchId,
      title: batchTitle(program.name, patterns),
      note,
      snapshot: { domains: domains.map(({ kind, pattern }) => ({ kind, pattern })) },
    });
  } else {
    await reviseProgram(write, program.appid);
  }
  return status;
}

export const domainReview: RequestKind = {
  subjectPath: (request) => paths.development(request.appid ?? '', 'domains'),

  async facts(db, { superappId, snapshot }) {
    const { blocked } = await readSuperappLists(db, superappId);
    const asked = (snapshot?.domains ?? []) as { pattern: string }[];
    const patterns = new Set(asked.map(({ pattern }) => pattern));

    return { blocked: [...patterns].filter((pattern) => blockOf(blocked, pattern)) };
  },

  async settle(write, request, outcome) {
    const inBatch = and(
      eq(programDomains.batchId, request.subjectId),
      eq(programDomains.status, 'pending'),
    );
    await reviseProgram(write, request.appid ?? '');

    if (outcome === 'withdrawn') {
      await write.tx.delete(programDomains).where(inBatch);
      return;
    }
    const status = outcome === 'approved' ? 'active' : 'rejected';
    await write.tx.update(programDomains).set({ status }).where(inBatch);
  },
};
