import type { Queryable } from '@/server/core/db/connect';
import { readGrantedApis, readRestrictedApis } from '@/server/publishing/apis/api-policy';
import { readDomainPolicy } from '@/server/publishing/domains/domain-policy';
import { readPluginApis } from '@/server/publishing/plugins/api-list';
import type { Program } from '@/server/tenancy/programs/tables';
import type { ProgramPolicy } from '@/toolchain/checks/policy';

export async function readPolicy(db: Queryable, program: Program): Promise<ProgramPolicy> {
  const restricted = await readRestrictedApis(db, program.superappId);
  const granted = await readGrantedApis(db, program.appid);

  return {
    domains: await readDomainPolicy(db, program),
    deniedApis: restricted.map((api) => api.name).filter((name) => !granted.includes(name)),
    pluginApis:
      program.kind === 'plugin' ? await readPluginApis(db, program.superappId) : undefined,
  };
}
