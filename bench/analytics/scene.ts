import { timeZoneOf } from '@/server/analytics/usage/time-zone';
import type { Platform } from '@/server/core/platform';
import { seedSuperappKeys } from '@/server/entry/demo/seed-integration';
import { seedPeople } from '@/server/entry/demo/seed-people';
import { shipSample } from '@/server/entry/demo/ship-sample';
import { createStage } from '@/server/entry/demo/stage';
import { createProgram } from '@/server/tenancy/programs/create-program';

export const [liveVersion, stagedVersion] = ['1.4.0', '1.5.0'];

/**
 * One busy program with five releases and a running rollout, which gets 90% of the events, and
 * 20 small ones.
 */
export async function buildScene(platform: Platform) {
  const stage = createStage(platform);
  stage.daysAgo(70);

  const company = await seedPeople(stage);
  const { superappId, teamId, cast } = company;
  const { userTokenSecret } = await seedSuperappKeys(stage, company);

  const create = async (name: string) =>
    (await createProgram(stage, cast.developer.actor, { teamId, name })).appid;

  const appid = await create('Busy');
  const others = await Promise.all(Array.from({ length: 20 }, (_, n) => create(`Small ${n}`)));

  for (const [minor, daysAgo] of [61, 48, 35, 22, 9, 1].entries()) {
    const version = `1.${minor}.0`;
    const staging = version === stagedVersion ? { percent: 10 } : undefined;

    stage.daysAgo(daysAgo);
    await shipSample(
      stage,
      company,
      { appid, sample: 'shop' },
      { version, description: '', until: 'released', stage: staging },
    );
  }

  const timeZone = await timeZoneOf(platform, superappId);
  return {
    platform,
    superappId,
    appid,
    others,
    timeZone,
    userTokenSecret,
    admin: cast.admin.actor,
    owner: cast.owner.actor,
  };
}

export type Scene = Awaited<ReturnType<typeof buildScene>>;
