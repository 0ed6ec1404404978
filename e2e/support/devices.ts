import { expect } from '@playwright/test';
import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import { crashOf, launch, post } from '@/server/testing/device-events';
import { send } from '@/server/testing/http';
import { sharedAtrium } from './server';

const stack = 'at onLoad (pages/home/home.js:1:1)\nat Xe (frame.js:9:4210)';

/** Devices of a seeded program, each with a signed-in user, that talk to the device API. */
export async function devicesOf({ superapp, admin, appid }, count: number) {
  const { url } = sharedAtrium();
  const superappId = superapp.id;
  const key = await admin.api.superappKeys.rotate.mutate({ superappId, purpose: 'user_token' });

  const ids = Array.from({ length: count }, (_, n) => `device-${n}`);

  async function manifestOf(deviceId: string) {
    const query = new URLSearchParams({ deviceId });
    return (await send(`${url}/device/v1/programs/${appid}/manifest?${query}`)).json.manifest;
  }

  async function countedLaunches() {
    const reply = await admin.context.request.get(`/api/v1/programs/${appid}/analytics/summary`);
    return (await reply.json()).launches;
  }

  /** Each launches the version that it is offered, and crashes where `crashes` says so. With `only`, the others stay idle. */
  async function launchAll(crashes: (version: string, index: number) => boolean, only?: string) {
    let launches = await countedLaunches();

    const sessions = ids.map(async (deviceId, index) => {
      const manifest = await manifestOf(deviceId);
      if (only && manifest.version !== only) return { deviceId, ...manifest };

      const launched = launch({ version: manifest.version });
      const events = crashes(manifest.version, index)
        ? [launched, crashOf(launched, { stack })]
        : [launched];

      const token = mintUserToken({ superappId, userTokenSecret: key.secret }, `user-${index}`);
      const reply = await post({ settings: { publicUrl: url } }, { appid }, events, {
        deviceId,
        token,
      });
      expect(reply.json).toEqual({ accepted: events.length, duplicates: 0, rejected: [] });
      launches++;

      return { deviceId, ...manifest };
    });
    const offered = await Promise.all(sessions);

    // Reports follow a second or two later.
    await expect.poll(countedLaunches).toBeGreaterThanOrEqual(launches);
    return offered;
  }

  return { ids, secret: key.secret, manifestOf, launchAll };
}
