import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Platform } from '@/server/core/platform';
import { type Company, seedPeople } from '@/server/entry/demo/seed-people';
import { shipSample } from '@/server/entry/demo/ship-sample';
import { createStage, type Stage } from '@/server/entry/demo/stage';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { addMember } from '@/server/tenancy/members/add-member';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { insertSuperapp } from '@/server/tenancy/superapps/create-superapp';
import { insertTeam } from '@/server/tenancy/teams/create-team';
import { allowHost } from '@/server/workflow/outbound/allowed-hosts';
import { createWebhook } from '@/server/workflow/webhooks/manage-webhooks';

export const liveVersion = '1.0.0';

/** It emits `delivery` for a request to `/answers`, and never answers one to `/hangs`. */
async function startReceiver(platform: Platform) {
  const events = new EventEmitter();
  const server = createServer((request, response) => {
    if (request.url !== '/hangs') response.end(() => events.emit('delivery'));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const hangUp = () => server.closeAllConnections();
  platform.onClose(async () => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, events, hangUp };
}

/** A team with a live program. The same sample people run every team. */
async function addTeam(stage: Stage, company: Company, superappId: string, name: string) {
  const { owner, developer } = company.cast;

  const { teamId } = await transact(stage, systemActor, async (write) => {
    const place = await insertTeam(write, { superappId, name, status: 'admitted' });
    await addMember(write, place, owner.actor, 'owner');
    await addMember(write, place, developer.actor, 'developer');
    return place;
  });
  const { appid } = await createProgram(stage, developer.actor, { teamId, name });

  const shipment = { version: liveVersion, description: '', until: 'released' } as const;
  await shipSample(stage, company, { appid, sample: 'shop' }, shipment);
  return { name, teamId, appid };
}

export type Team = Awaited<ReturnType<typeof addTeam>>;

/** A noisy team, a quiet one in another superapp, and a quiet one in its own. */
export async function buildScene(platform: Platform) {
  const stage = createStage(platform);
  stage.daysAgo(1);

  const company = await seedPeople(stage);
  const { admin, reviewer, owner } = company.cast;
  const receiver = await startReceiver(platform);
  await allowHost(stage, admin.actor, { host: receiver.url, use: 'any' });

  const abroad = await transact(stage, systemActor, async (write) => {
    const { id, place } = await insertSuperapp(write, { name: 'Other', timeZone: 'UTC' }, null);
    await addMember(write, place, reviewer.actor, 'reviewer');
    return id;
  });

  async function addWebhook({ teamId: placeId }: Team, path: '/answers' | '/hangs') {
    const webhook = { placeId, name: 'Sample', url: receiver.url + path };
    return (await createWebhook(platform, owner.actor, { ...webhook, events: ['order.closed'] }))
      .id;
  }

  const noisy = await addTeam(stage, company, company.superappId, 'Noisy');
  const quiet = [];
  for (const [superappId, name] of [
    [abroad, 'Another superapp'],
    [company.superappId, 'Another team'],
  ] as const) {
    const team = await addTeam(stage, company, superappId, name);
    quiet.push({ ...team, webhookId: await addWebhook(team, '/answers') });
  }

  const authorization = `Bearer ${owner.credentials.token}`;
  return { platform, company, receiver, noisy, quiet, addWebhook, authorization };
}

export type Scene = Awaited<ReturnType<typeof buildScene>> & { url: string };
