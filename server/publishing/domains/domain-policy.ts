import { and, eq } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { blockOf, type DomainKind, type DomainPolicy } from '@/toolchain/domains/match';
import { domainRules, programDomains } from './tables';

export type SuperappLists = Pick<DomainPolicy, 'allowed' | 'blocked'>;

export async function readSuperappLists(db: Queryable, superappId: string): Promise<SuperappLists> {
  const rules = await db
    .select()
    .from(domainRules)
    .where(eq(domainRules.superappId, superappId))
    .orderBy(domainRules.pattern);

  const on = (list: string) =>
    rules.filter((rule) => rule.list === list).map((rule) => rule.pattern);
  return { allowed: on('allow'), blocked: on('block') };
}

export function readActiveDomains(db: Queryable, appid: string) {
  return db
    .select({ kind: programDomains.kind, pattern: programDomains.pattern })
    .from(programDomains)
    .where(and(eq(programDomains.appid, appid), eq(programDomains.status, 'active')))
    .orderBy(programDomains.pattern);
}

/** What is wholly blocked is also left out of the permitting lists, for containers that read only those. */
export function combinePolicy(
  { allowed, blocked }: SuperappLists,
  domains: { kind: DomainKind; pattern: string }[],
): DomainPolicy {
  const isOpen = (pattern: string) => !blockOf(blocked, pattern);
  const of = (kind: DomainKind) =>
    domains
      .filter((domain) => domain.kind === kind)
      .map((domain) => domain.pattern)
      .filter(isOpen);

  return {
    request: of('request'),
    socket: of('socket'),
    upload: of('upload'),
    download: of('download'),
    webView: of('webView'),
    allowed: allowed.filter(isOpen),
    blocked,
  };
}

export async function readDomainPolicy(
  db: Queryable,
  program: { superappId: string; appid: string },
) {
  return combinePolicy(
    await readSuperappLists(db, program.superappId),
    await readActiveDomains(db, program.appid),
  );
}
