import type { Queryable } from '@/server/core/db/connect';
import { readDomainPolicy } from '@/server/publishing/domains/domain-policy';
import { lookUpProgram } from '@/server/tenancy/access/guards';
import { listingOf } from '@/server/tenancy/programs/listing';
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
