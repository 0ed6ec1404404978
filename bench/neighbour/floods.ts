import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { sharedTextWorkbook } from '@/server/core/sheets/testing/shared-text-workbook';
import { shipSample } from '@/server/entry/demo/ship-sample';
import { createStage } from '@/server/entry/demo/stage';
import { packageRoot } from '@/server/package-root';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { deleteWebhook, sendTestWebhook } from '@/server/workflow/webhooks/manage-webhooks';
import { launchOf, shopArchive } from './samples';
import type { Scene } from './scene';

/** Starts one, and gives the function that ends it and says what came of it. */
type Flood = (scene: Scene) => Promise<() => Promise<string>>;

interface Requests {
  connections: number;
  path: string;
  headers?: Record<string, string>;
  body: string | Buffer;
}

function sendRequests({ url }: Scene, requests: Requests) {
  const script = join(packageRoot, 'bench', 'neighbour', 'send-requests.mjs');
  const sender = new Worker(script, { workerData: { url, ...requests } });
  const ended = once(sender, 'message');

  return async () => {
    sender.postMessage('stop');
    const [statuses] = await ended;
    return `replies by status ${JSON.stringify(statuses)}`;
  };
}

function sendEvents(scene: Scene, connections: number, events: unknown[]) {
  const path = `/device/v1/programs/${scene.noisy.appid}/events`;
  return sendRequests(scene, {
    connections,
    path,
    body: JSON.stringify({ deviceId: 'flood-#8#', events }),
  });
}

const previewing =
  (file: Buffer): Flood =>
  async (scene) =>
    sendRequests(scene, {
      connections: 4,
      path: `/api/v1/programs/${scene.noisy.appid}/items/import/preview`,
      headers: { authorization: scene.authorization },
      body: JSON.stringify({ fileData: file.toString('base64') }),
    });

const hanging =
  (webhooks: number, events: number): Flood =>
  async ({ platform, company, noisy, addWebhook, receiver }) => {
    const { actor } = company.cast.owner;
    const ids: string[] = [];

    for (let n = 0; n < webhooks; n++) ids.push(await addWebhook(noisy, '/hangs'));
    for (const webhookId of ids) {
      for (let n = 0; n < events; n++) await sendTestWebhook(platform, actor, { webhookId });
    }

    return async () => {
      for (const webhookId of ids) await deleteWebhook(platform, actor, { webhookId });
      receiver.hangUp();
      return `${webhooks * events} deliveries`;
    };
  };

/** Each guess names another account, from another network, so that no throttle spares the server. */
const guessing: Flood = async (scene) => {
  const page = await fetch(`${scene.url}/api/auth/csrf`);
  const { csrfToken } = await page.json();

  return sendRequests(scene, {
    connections: 20,
    path: '/api/auth/callback/credentials',
    headers: {
      'content-type': 'application/x-www-form-urlencoded',
      'x-forwarded-for': '2001:db8:#4#::1',
      cookie: page.headers
        .getSetCookie()
        .map((cookie) => cookie.split(';')[0])
        .join('; '),
    },
    body: `csrfToken=${csrfToken}&email=guess#8#@example.com&password=wrong`,
  });
};

/** Enough batches to keep stacks waiting for the whole measurement. */
const crashing: Flood = async ({ url, noisy }) => {
  for (let batch = 0; batch < 5; batch++) {
    const events = Array.from({ length: 40 }, (_, n) => ({
      ...launchOf(randomUUID()),
      type: 'crash',
      stack: `Error\n    at handler${batch}x${n} (pages/page${n}/index.js:1:1)`,
    }));
    const body = JSON.stringify({ deviceId: 'crashing', events });
    await fetch(`${url}/device/v1/programs/${noisy.appid}/events`, { method: 'POST', body });
  }
  return async () => '200 new crashes';
};

const looping: Flood = async ({ platform, company, noisy: { teamId } }) => {
  const stage = createStage(platform);
  const edits = { 'app.js': () => 'for (;;);' };

  for (const name of ['Loop 1', 'Loop 2']) {
    const { appid } = await createProgram(stage, company.cast.developer.actor, { teamId, name });
    const shipment = { version: '1.0.0', description: '', until: 'submitted', edits } as const;
    await shipSample(stage, company, { appid, sample: 'shop' }, shipment);
  }
  return async () => '2 submissions';
};

export const floods: Record<string, Flood> = {
  nested: async (scene) =>
    sendRequests(scene, {
      connections: 4,
      path: `/device/v1/programs/${scene.noisy.appid}/virtual-payments`,
      body: `{"signData":${'['.repeat(500_000)}${']'.repeat(500_000)}}`,
    }),
  workbooks: previewing(sharedTextWorkbook(300)),
  csv: previewing(Buffer.from('a\n'.repeat(2 ** 20))),
  uploads: async (scene) =>
    sendRequests(scene, {
      connections: 50,
      path: `/api/v1/programs/${scene.noisy.appid}/versions?version=3.0.#n#`,
      headers: { authorization: scene.authorization },
      body: await shopArchive(),
    }),
  webhooks: hanging(10, 12),
  backlog: hanging(1, 500),
  passwords: guessing,
  'invalid-events': async (scene) =>
    sendEvents(scene, 4, Array(1000).fill({ id: 'x', type: 'launch' })),
  'anonymous-events': async (scene) => {
    const idOf = (n: number) => `#8#-0000-4000-8000-${String(n).padStart(12, '0')}`;
    return sendEvents(
      scene,
      50,
      Array.from({ length: 1000 }, (_, n) => launchOf(idOf(n))),
    );
  },
  crashes: crashing,
  loop: looping,
};
