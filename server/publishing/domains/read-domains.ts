import { and, eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import { byName, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField, pastedField } from '@/server/core/errors/fields';
import { inSuperapp, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { readSuperapp } from '@/server/tenancy/superapps/superapp-row';
import { requests } from '@/server/workflow/review/tables';
import { blockOf, domainKinds, judgeUrl } from '@/toolchain/domains/match';
import { combinePolicy, readDomainPolicy, readSuperappLists } from './domain-policy';
import { programDomains } from './tables';
import { ownershipFile } from './verify-ownership';

const { id, kind, pattern, status, createdAt } = programDomains;

export const getProgramDomains = operation({
  input: z.object({ appid: idField }),
  access: onProgram('view'),
  async run({ platform, db, program }) {
    const lists = await readSuperappLists(db, program.superappId);
    const superapp = await readSuperapp(db, program.superappId);

    const rows = await db
      .select({
        id,
        kind,
        pattern,
        status,
        createdAt,
        requestId: requests.id,
        answer: requests.answer,
      })
      .from(programDomains)
      .leftJoin(requests, eq(requests.subjectId, programDomains.batchId))
      .where(eq(programDomains.appid, program.appid))
      .orderBy(pattern, kind);

    return {
      ...lists,
      domains: rows.map((row) => ({
        ...row,
        blockedBy: blockOf(lists.blocked, row.pattern) ?? null,
      })),
      needsApproval: superapp.domainsNeedApproval,
      ownershipFile: ownershipFile(platform, program.appid),
    };
  },
});

/** Every program's domains, for an admin who wants to know who reaches a host. */
export const listDomainsInUse = operation({
  input: z.object({ superappId: idField, ...listFields }),
  access: inSuperapp('view'),
  async run({ db, input }) {
    const paging = keyset(byName(pattern, id), input);
    const { blocked } = await readSuperappLists(db, input.superappId);

    const rows = await db
      .select({
        id,
        kind,
        pattern,
        status,
        appid: programs.appid,
        programName: programs.name,
        pageKey: paging.key,
      })
      .from(programDomains)
      .innerJoin(programs, eq(programs.appid, programDomains.appid))
      .where(
        and(
          eq(programs.superappId, input.superappId),
          ne(status, 'rejected'),
          matches(input.search, pattern, programs.name),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(
      rows.map((row) => ({ ...row, blockedBy: blockOf(blocked, row.pattern) ?? null })),
    );
  },
});

const urlInput = z.object({ url: pastedField.min(1).max(2000), kind: z.enum(domainKinds) });

function withScheme(input: z.output<typeof urlInput>): string {
  if (input.url.includes('://')) return input.url;
  return `${input.kind === 'socket' ? 'wss' : 'https'}://${input.url}`;
}

/** "Would this URL pass?" `waitingOn` names a domain that would let it pass if it were in force. */
export const explainUrl = operation({
  input: urlInput.extend({ appid: idField }),
  access: onProgram('view'),
  async run({ db, input, program }) {
    const url = withScheme(input);
    const policy = await readDomainPolicy(db, program);
    const verdict = judgeUrl(policy, input.kind, url);

    const inactive = await db
      .select({ kind, pattern, status })
      .from(programDomains)
      .where(and(eq(programDomains.appid, program.appid), ne(status, 'active')));

    const wouldPass = (domain: (typeof inactive)[number]) =>
      judgeUrl(combinePolicy(policy, [domain]), input.kind, url).passes;
    return { url, verdict, waitingOn: (!verdict.passes && inactive.find(wouldPass)) || null };
  },
});

/** The same question for a program that has no domains of its own. */
export const explainUrlForAll = operation({
  input: urlInput.extend({ superappId: idField }),
  access: inSuperapp('view'),
  async run({ db, input }) {
    const url = withScheme(input);
    const policy = combinePolicy(await readSuperappLists(db, input.superappId), []);
    return { url, verdict: judgeUrl(policy, input.kind, url), waitingOn: null };
  },
});
