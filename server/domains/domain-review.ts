import { and, eq, inArray } from 'drizzle-orm';
import type { Write } from '@/server/access/transact';
import { paths } from '@/server/console-paths';
import { newId } from '@/server/db/ids';
import type { Program } from '@/server/programs/tables';
import { reviseProgram } from '@/server/releases/revise-program';
import { batchTitle, openRequest } from '@/server/review/open-request';
import type { RequestKind } from '@/server/review/request-kind';
import { readSuperapp } from '@/server/superapps/superapp-row';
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
