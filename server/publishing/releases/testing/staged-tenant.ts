import { getManifest } from '@/server/devices/distribution/get-manifest';
import { releaseVersion } from '@/server/publishing/releases/release-version';
import { rotateSuperappKey } from '@/server/tenancy/keys/superapp-keys';
import { userTokenFor } from '@/server/testing/connected-tenant';
import { crashOf, launch, report } from '@/server/testing/events';
import { addTenant, visitor } from '@/server/testing/tenant';
import { addVersion } from '@/server/testing/versions';
import { getRollout } from '../read-rollout';
import { judgeRollout } from '../tend-rollouts';

/** A program with 1.0.0 live and 1.1.0 staged, and ways to play its users. */
export async function addStagedTenant(platform, stage = { percent: 10 }) {
  const tenant = await addTenant(platform);
  const { appid, superappId, admin, developer } = tenant;

  const key = await rotateSuperappKey(platform, admin, { superappId, purpose: 'user_token' });
  await addVersion(platform, tenant, '1.0.0', 'live');
  const versionId = await addVersion(platform, tenant, '1.1.0', 'approved');
  await releaseVersion(platform, developer, { versionId, ...stage });

  const rollout = () => getRollout(platform, developer, { appid });

  return {
    ...tenant,
    versionId,
    rollout,
    act: (operation, input = {}) => operation(platform, developer, { appid, ...input }),

    async offered(device) {
      const { manifest } = await getManifest(platform, visitor, { appid, ...device });
      return [manifest.version, manifest.releaseNumber];
    },

    async judged() {
      await judgeRollout(platform, { rolloutId: (await rollout()).id });
      return rollout();
    },

    /** So many users launch a version, and the first `crashing` of them crash each time. */
    play(
      version,
      users,
      { crashing = 0, times = 1, secret = key.secret, durationMs = 400, ...fields } = {},
    ) {
      const at = platform.clock.now().toISOString();

      const sessions = Array.from({ length: users }, async (_, user) => {
        const launches = Array.from({ length: times }, () => launch({ version, at, durationMs }));
        const crashes = user < crashing ? launches.map((one) => crashOf(one)) : [];

        const name = `${version}-${user}`;
        const token = secret && (await userTokenFor({ superappId, userTokenSecret: secret }, name));
        return report(platform, tenant, [...launches, ...crashes], {
          deviceId: name,
          token,
          ...fields,
        });
      });
      return Promise.all(sessions);
    },
  };
}
