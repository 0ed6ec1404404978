import { cached } from '@/server/core/db/cached';
import { inSnapshot } from '@/server/core/db/snapshot';
import { readRestrictedApis } from '@/server/publishing/apis/api-policy';
import { readSuperappLists } from '@/server/publishing/domains/domain-policy';
import { readPluginApis } from '@/server/publishing/plugins/api-list';
import { readSuperapp } from '@/server/tenancy/superapps/superapp-row';

/** What a superapp puts into the manifest of every one of its programs. */
export const superappPolicyOf = cached(({ db }, superappId) =>
  inSnapshot(db, async (tx) => {
    const superapp = await readSuperapp(tx, superappId);

    return {
      revision: superapp.policyRevision,
      pluginApis: await readPluginApis(tx, superappId),
      lists: await readSuperappLists(tx, superappId),
      restrictedApis: (await readRestrictedApis(tx, superappId)).map((api) => api.name),
    };
  }),
);

export type SuperappPolicy = Awaited<ReturnType<typeof superappPolicyOf>>;
