import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { enqueue } from '@/server/core/db/queue';
import { startWorker } from '@/server/entry/jobs/worker';
import { packageRoot } from '@/server/package-root';
import { releaseVersion } from '@/server/publishing/releases/release-version';
import { send } from '@/server/testing/http';
import { at, atrium, emptyInstallation, serving } from '@/server/testing/installations';
import { startPeer } from '@/server/testing/peer';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { sendOutbound } from '@/server/workflow/outbound/send-outbound';
import { createWebhook, sendTestWebhook } from '@/server/workflow/webhooks/manage-webhooks';

vi.setConfig({ testTimeout: 240_000 });

const { platform } = await startTestPlatform();
const source = { DATABASE_URL: platform.databaseUrl, ATRIUM_DATA: platform.settings.dataDir };
const tenant = await addTenant(platform);
const { appid, owner, teamId } = tenant;
const peer = await startPeer(platform, () => 'ok');

await addVersion(platform, tenant, '1.0.0', 'live');
const stagedId = await addVersion(platform, tenant, '1.1.0', 'approved');
await releaseVersion(platform, owner, { versionId: stagedId, percent: 1, testers: ['tester'] });

const webhook = { placeId: teamId, name: 'Hook', url: peer.url, events: ['order.paid'] };
await sendTestWebhook(platform, owner, {
  webhookId: (await createWebhook(platform, owner, webhook)).id,
});
await enqueue(platform.db, 'expire_blobs', {});
await platform.db.$client`delete from graphile_worker._private_jobs where id in
  (select id from graphile_worker.jobs where task_identifier not in ('deliver', 'expire_blobs'))`;
expect(await atrium(source, 'backup', at('whole'), '--with-master-key')).toContain('Backed up');

async function restored(name) {
  const installation = await emptyInstallation(name);
  expect(await atrium(installation, 'restore', at('whole'))).toContain('confirm-restore');
  return installation;
}

test('a backup that would lack files is refused, and so is the restore of one', async () => {
  const elsewhere = { ...source, ATRIUM_DATA: at('cron') };
  expect(await atrium(elsewhere, 'backup', at('hollow'))).toMatch(
    /^1 .*No backup was made: (\d+) of the \1 files .* not in .*cron\./,
  );
  expect(readdirSync(at()).filter((name) => name.startsWith('hollow'))).toEqual([]);

  expect(await atrium(elsewhere, 'backup', at('hollow'), '--allow-missing-files')).toContain(
    'are missing',
  );
  const target = await emptyInstallation('target');
  const restore = () =>
    atrium(target, 'restore', at('hollow'), '--master-key-file', at('whole', 'master.key'));
  expect(await restore()).toMatch(/^1 .*not whole/);

  await cp(join(source.ATRIUM_DATA, 'blobs'), at('target', 'blobs'), { recursive: true });
  expect(await restore()).toMatch(/^Restored/);
});

test('no number is given twice, even when one backup is restored again', async () => {
  async function numbersOf(copy) {
    const path = `${copy.settings.publicUrl}/device/v1/programs/${appid}/manifest`;
    const [live, staged] = [
      (await send(path)).json.manifest,
      (await send(`${path}?deviceId=tester`)).json.manifest,
    ];
    const [{ message }] = await copy.db
      .$client`select nextval('message_numbers')::float8 as message`;

    return {
      revision: live.revision,
      live: live.releaseNumber,
      staged: staged.releaseNumber,
      message,
    };
  }

  async function moveOn(copy) {
    await releaseVersion(copy, owner, {
      versionId: await addVersion(copy, tenant, '1.2.0', 'approved'),
    });
    return numbersOf(copy);
  }

  const lost = await moveOn(platform);
  const [first, firstLost] = await serving(await restored('first'), async (copy) => [
    await numbersOf(copy),
    await moveOn(copy),
  ]);
  // As a real recovery does, the next comes more seconds later than there were changes.
  await expect.poll(() => Date.now() - first.message, { timeout: 10_000 }).toBeGreaterThan(5000);
  const second = await serving(await restored('second'), numbersOf);

  expect(first.staged).toBeGreaterThan(first.live);
  expect(firstLost.live).toBeGreaterThan(first.staged);
  for (const name of Object.keys(lost)) {
    expect(first[name], name).toBeGreaterThan(lost[name]);
    expect(second[name], name).toBeGreaterThan(firstLost[name]);
  }
});

test('a restored copy sends and deletes nothing until it is confirmed', async () => {
  const installation = await restored('drill');

  await serving(installation, async (copy) => {
    const waiting = async () =>
      (
        await copy.db.$client`select task_identifier from graphile_worker.jobs
        where task_identifier in ('deliver', 'expire_blobs', 'judge_rollout') order by 1`.values()
      ).flat();
    const call = async () =>
      (await sendOutbound(copy, { method: 'POST', url: peer.url, headers: {} })).problem?.code;

    const flagsOf = ({ db }) =>
      db.$client`
      select flags from graphile_worker.jobs where task_identifier = 'deliver'`.values();
    const [[flags]] = await flagsOf(copy);
    expect([Object.keys(flags).length, flags]).toEqual([3, (await flagsOf(platform))[0][0]]);

    await enqueue(copy.db, 'judge_rollout', { rolloutId: 'rol_none' });
    const worker = await startWorker(copy);
    try {
      await expect.poll(waiting, { timeout: 30_000 }).toEqual(['deliver', 'expire_blobs']);
      expect(await atrium(installation, 'backup', at('of the drill'))).toContain('Backed up');
      expect([await waiting(), await call(), peer.requests]).toEqual([
        ['deliver', 'expire_blobs'],
        'restore_on_hold',
        [],
      ]);

      expect(await atrium(installation, 'confirm-restore')).toContain('This copy is live');
      await expect.poll(waiting, { timeout: 30_000 }).toEqual([]);
      expect([peer.requests.length, await call()]).toEqual([1, undefined]);
      expect(await atrium(installation, 'confirm-restore')).toContain('was not on hold');
    } finally {
      await worker.stop();
    }
  });
});

test('a backup that is stopped leaves nothing, and the next removes what a killed one left', async () => {
  const drafts = () => readdirSync(at()).filter((name) => name.includes('.partial-'));

  /** Ends a backup while it waits for a table. */
  function interrupt(signal) {
    return platform.db.$client.begin(async (sql) => {
      await sql`lock table webhooks`;
      const command = [join(packageRoot, 'bin', 'atrium.mjs'), 'backup', at(signal)];
      const backup = spawn(process.execPath, command, {
        env: { PATH: process.env.PATH, ATRIUM_ENV_FILE: '', ...source },
      });

      const hasBegun = () => drafts().some((name) => existsSync(at(name, 'tables', 'versions.gz')));
      await expect.poll(hasBegun, { timeout: 60_000 }).toBe(true);
      backup.kill(signal);
      return (await once(backup, 'exit'))[0];
    });
  }

  expect([await interrupt('SIGTERM'), drafts()]).toEqual([1, []]);
  await interrupt('SIGKILL');
  expect(drafts()).toHaveLength(1);

  expect(await atrium(source, 'backup', at('next'))).toContain('Backed up');
  expect(drafts()).toEqual([]);
});
