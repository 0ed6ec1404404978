import { join } from 'node:path';
import { startPartnerBackend } from '@/examples/partner-backend/server.mjs';
import { startSuperappBackend } from '@/examples/superapp-backend/server.mjs';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { savePushChannel } from '@/server/devices/push/configure-push';
import { openChannel } from '@/server/devices/push/push-channel';
import { packageRoot } from '@/server/package-root';
import type { DemoFile, DemoProgram } from '@/server/tenancy/accounts/demo-file';
import { backendSettingsOf, updateBackend } from '@/server/workflow/backend/backend-settings';
import { testConnection } from '@/server/workflow/backend/test-connection';
import { allowHost } from '@/server/workflow/outbound/allowed-hosts';
import { actorOf } from './seed-people';

interface Running {
  url: string;
  close(): Promise<unknown>;
}

/** Takes the port of the last start again if it is free, so that saved settings stay right. */
async function startAt(
  platform: Platform,
  lastUrl: string | undefined,
  start: (port: number) => Promise<Running>,
) {
  const server = await start(lastUrl ? Number(new URL(lastUrl).port) : 0).catch(() => start(0));

  platform.onClose(async () => void (await server.close()));
  return server.url;
}

/** People may have changed roles or settings in the demo, and that must not stop it from starting. */
async function connect(
  platform: Platform,
  demo: DemoFile,
  url: string,
  save: () => Promise<unknown>,
) {
  try {
    const admin = await actorOf(platform, demo.people.admin);
    await allowHost(platform, admin, {
      host: url,
      use: 'any',
      note: 'An example backend of the demo',
    });
    await save();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    platform.log.warn(`The example backend at ${url} is not connected: ${error.message}`);
  }
}

async function runSuperappBackend(
  platform: Platform,
  demo: DemoFile,
): Promise<DemoFile['superapp']> {
  const { id: superappId, backendUrl: lastUrl, ...keys } = demo.superapp;
  const url = await startAt(platform, lastUrl, (port) =>
    startSuperappBackend({
      ...keys,
      folder: join(packageRoot, 'examples', 'superapp-backend'),
      atriumUrl: demo.url,
      superappId,
      port,
    }),
  );

  const saved = (await backendSettingsOf(platform, superappId)).url;
  if (url !== lastUrl && (!saved || saved === lastUrl)) {
    await connect(platform, demo, url, async () => {
      const admin = await actorOf(platform, demo.people.admin);
      await updateBackend(platform, admin, { superappId, url, launchLink: `${url}/` });
      await testConnection(platform, admin, { superappId });
    });
  }
  return { ...demo.superapp, backendUrl: url };
}

async function runPartnerBackend<Program extends DemoProgram>(
  platform: Platform,
  demo: DemoFile,
  program: Program,
) {
  const { appid, pushToken: token, pushAesKey: aesKey, backendUrl: lastUrl } = program;
  const openServerUrl = platform.settings.publicUrl;
  const url = await startAt(platform, lastUrl, (port) =>
    startPartnerBackend({ ...program, openServerUrl, port }),
  );

  const owner = await actorOf(platform, demo.people.owner);
  const saved = await openChannel(platform, appid);

  if (!saved || (url !== lastUrl && saved.url === `${lastUrl}/push`)) {
    await connect(platform, demo, url, () =>
      savePushChannel(platform, owner, { appid, url: `${url}/push`, token, aesKey }),
    );
  }
  return { ...program, backendUrl: url };
}

/** Runs the backends in `examples/` on loopback, and points the demo's settings at them. */
export async function runExampleBackends(platform: Platform, demo: DemoFile): Promise<DemoFile> {
  return {
    ...demo,
    superapp: await runSuperappBackend(platform, demo),
    programs: {
      shop: await runPartnerBackend(platform, demo, demo.programs.shop),
      game: await runPartnerBackend(platform, demo, demo.programs.game),
    },
  };
}
