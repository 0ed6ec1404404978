import { lookUpProgram } from '@/server/access/guards';
import type { Queryable } from '@/server/db/connect';
import { readDomainPolicy } from '@/server/domains/domain-policy';
import { listingOf } from '@/server/programs/listing';
import { domainKinds } from '@/toolchain/domains/match';

/** What a reviewer approves with a version, and can change with no new one. */
export async function submissionFacts(db: Queryable, appid: string) {
  const { program } = await lookUpProgram(db, { appid });
  const policy = await readDomainPolicy(db, program);

  return {
    listing: listingOf(program),
    domains: [...new Set(domainKinds.flatMap((kind) => policy[kind]))],
  };
}
