import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { newId } from '@/server/core/db/ids';
import { idField, noteField } from '@/server/core/errors/fields';
import { pastedListField } from '@/server/core/errors/pasted-list';
import { found, Refusal } from '@/server/core/errors/refusal';
import { reviseProgram } from '@/server/publishing/releases/revise-program';
import { guardOf, lookUpProgram, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { lockProgram, programTarget } from '@/server/tenancy/programs/program-row';
import { blockOf, domainKinds } from '@/toolchain/domains/match';
import { readSuperappLists } from './domain-policy';
import { admitDomains } from './domain-review';
import { readPatterns } from './read-patterns';
import { programDomains } from './tables';
import { maxDomainsPerKind } from './vocabulary';

const beside = { field: 'domains' };

export const addProgramDomains = operation({
  input: z.object({
    appid: idField,
    kinds: z.array(z.enum(domainKinds)).min(1).max(10),
    domains: pastedListField,
    note: noteField.default(''),
  }),
  access: onProgram('program.edit'),
  run: ({ input: { appid, domains, note, ...input }, tenancy, transact }) =>
    transact(async (write) => {
      const { tx, now } = write;
      const kinds = [...new Set(input.kinds)];
      const patterns = readPatterns(domains, kinds.includes('webView') ? 'webView' : 'program');

      const tooMany = new Refusal('invalid.too_many_domains', { most: maxDomainsPerKind }, beside);
      if (patterns.length > maxDomainsPerKind) throw tooMany;

      const { blocked } = await readSuperappLists(tx, tenancy.superappId);
      for (const entry of patterns) {
        const rule = blockOf(blocked, entry);
        if (rule) throw new Refusal('invalid.domain_blocked', { entry, rule }, beside);
      }

      const program = await lockProgram(write, appid);
      const fresh = { status: 'unverified' as const, batchId: null, createdAt: now };
      const rows = kinds.flatMap((kind) =>
        patterns.map((pattern) => ({ ...fresh, id: newId('dom'), appid, kind, pattern })),
      );

      // What is listed already stays as it is. What was rejected may be asked for again.
      const added = await tx
        .insert(programDomains)
        .values(rows)
        .onConflictDoUpdate({
          target: [programDomains.appid, programDomains.kind, programDomains.pattern],
          set: fresh,
          setWhere: eq(programDomains.status, 'rejected'),
        })
        .returning();
      if (added.length === 0) throw new Refusal('conflict.domains_listed', {}, beside);

      for (const kind of kinds) {
        const ofKind = and(eq(programDomains.appid, appid), eq(programDomains.kind, kind));
        if ((await tx.$count(programDomains, ofKind)) > maxDomainsPerKind) throw tooMany;
      }

      const addedPatterns = [...new Set(added.map((domain) => domain.pattern))];
      await write.audit({
        action: 'domains.add',
        tenancy,
        target: programTarget(program),
        after: { kinds, domains: addedPatterns },
      });

      const ready = added.filter((domain) => domain.kind !== 'webView');
      const status =
        ready.length > 0 ? await admitDomains(write, program, ready, note) : fresh.status;
      return { added: addedPatterns, status };
    }),
});

export const onDomain = guardOf(async (db, input: { domainId: string }) => {
  const [row] = await db.select().from(programDomains).where(eq(programDomains.id, input.domainId));
  const domain = found(row);
  return { domain, ...(await lookUpProgram(db, domain)) };
});

export const removeProgramDomain = operation({
  input: z.object({ domainId: idField }),
  access: onDomain('program.edit'),
  run: ({ input, program, tenancy, transact }) =>
    transact(async (write) => {
      await reviseProgram(write, program.appid);
      const [row] = await write.tx
        .delete(programDomains)
        .where(eq(programDomains.id, input.domainId))
        .returning();

      // A reviewer must decide on the very list that they were shown.
      const { kind, pattern, status } = found(row);
      if (status === 'pending') throw new Refusal('conflict.domain_in_review');

      await write.audit({
        action: 'domains.remove',
        tenancy,
        target: programTarget(program),
        before: { kinds: [kind], domains: [pattern] },
      });
    }),
});
