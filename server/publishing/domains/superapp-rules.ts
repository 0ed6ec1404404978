import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { newId } from '@/server/core/db/ids';
import { byName, filterBy, keyset, listFields, matches } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { pastedListField } from '@/server/core/errors/pasted-list';
import { found, Refusal } from '@/server/core/errors/refusal';
import { guardOf, inSuperapp } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { programs } from '@/server/tenancy/programs/tables';
import { revisePolicy } from '@/server/tenancy/superapps/revise-policy';
import { blockOf, coversHost } from '@/toolchain/domains/match';
import { splitPattern } from '@/toolchain/domains/pattern';
import { readSuperappLists } from './domain-policy';
import { readPatterns } from './read-patterns';
import { domainRules, programDomains } from './tables';
import { domainLists, maxRulesPerList } from './vocabulary';

export const listDomainRules = operation({
  input: z.object({ superappId: idField, list: z.enum(domainLists).optional(), ...listFields }),
  access: inSuperapp('view'),
  async run({ db, input }) {
    const { id, list, pattern, note, createdAt } = domainRules;
    const paging = keyset(byName(pattern, id), input);

    const rows = await db
      .select({ id, list, pattern, note, createdAt, pageKey: paging.key })
      .from(domainRules)
      .where(
        and(
          eq(domainRules.superappId, input.superappId),
          filterBy(list, input.list),
          matches(input.search, pattern, note),
          paging.where,
        ),
      )
      .orderBy(...paging.orderBy)
      .limit(paging.limit);
    return paging.page(rows);
  },
});

const rulesInput = z.object({
  superappId: idField,
  list: z.enum(domainLists),
  domains: pastedListField,
});

/** Whether blocks take away all of a permitting pattern, or some hosts of one with an asterisk. */
function cutsInto(blocks: string[], pattern: string): boolean {
  if (blockOf(blocks, pattern)) return true;
  if (!pattern.startsWith('*.')) return false;

  const permittedPort = splitPattern(pattern).port ?? 443;
  return blocks
    .map(splitPattern)
    .some(
      ({ host, port }) => coversHost(pattern, host) && (port ?? permittedPort) === permittedPort,
    );
}

/**
 * How a pasted list is understood and, for a block, which programs would lose a domain of their
 * own. `allowRules` are the entries of the allow list that it hits, which any program may be using.
 */
export const previewDomainRules = operation({
  input: rulesInput,
  access: inSuperapp('policy.manage'),
  async run({ db, input }) {
    const patterns = readPatterns(input.domains, input.list);
    if (input.list === 'allow') {
      return { patterns, affected: 0, affectedLive: 0, examples: [], allowRules: [] };
    }

    const { allowed, blocked } = await readSuperappLists(db, input.superappId);
    const isHit = (pattern: string) => cutsInto(patterns, pattern) && !blockOf(blocked, pattern);

    const { appid, name, status } = programs;
    const domains = await db
      .select({ appid, name, status, pattern: programDomains.pattern })
      .from(programDomains)
      .innerJoin(programs, eq(appid, programDomains.appid))
      .where(and(eq(programs.superappId, input.superappId), eq(programDomains.status, 'active')));

    const hit = domains.filter((domain) => isHit(domain.pattern));
    const affected = [...new Map(hit.map((row) => [row.appid, row])).values()];
    return {
      patterns,
      affected: affected.length,
      affectedLive: affected.filter((program) => program.status === 'live').length,
      examples: affected.slice(0, 5).map((program) => program.name),
      allowRules: allowed.filter(isHit),
    };
  },
});

export const addDomainRules = operation({
  input: rulesInput.extend({ note: z.string().trim().max(200).default('') }),
  access: inSuperapp('policy.manage'),
  run: ({ input: { superappId, list, domains, note }, tenancy, transact }) =>
    transact(async (write) => {
      const patterns = readPatterns(domains, list);
      const tooMany = new Refusal(
        'invalid.too_many_domains',
        { most: maxRulesPerList },
        { field: 'domains' },
      );
      if (patterns.length > maxRulesPerList) throw tooMany;

      await revisePolicy(write, superappId);
      const rule = { superappId, list, note, createdAt: write.now };
      const added = await write.tx
        .insert(domainRules)
        .values(patterns.map((pattern) => ({ ...rule, id: newId('rule'), pattern })))
        .onConflictDoNothing()
        .returning();

      const onList = and(eq(domainRules.superappId, superappId), eq(domainRules.list, list));
      if ((await write.tx.$count(domainRules, onList)) > maxRulesPerList) throw tooMany;

      for (const { id, pattern } of added) {
        const target = { id, name: pattern };
        await write.audit({ action: 'domain_rule.add', tenancy, target, after: { list, note } });
      }
      return { added: added.map((row) => row.pattern) };
    }),
});

const onRule = guardOf(async (db, input: { ruleId: string }) => {
  const [row] = await db.select().from(domainRules).where(eq(domainRules.id, input.ruleId));
  return { tenancy: { superappId: found(row).superappId } };
});

export const removeDomainRule = operation({
  input: z.object({ ruleId: idField }),
  access: onRule('policy.manage'),
  run: ({ input, tenancy, transact }) =>
    transact(async (write) => {
      await revisePolicy(write, tenancy.superappId);
      const [row] = await write.tx
        .delete(domainRules)
        .where(eq(domainRules.id, input.ruleId))
        .returning();

      const { id, pattern, list } = found(row);
      const target = { id, name: pattern };
      await write.audit({ action: 'domain_rule.remove', tenancy, target, before: { list } });
    }),
});
