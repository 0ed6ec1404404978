import { describe, expect, test } from 'vitest';
import { HOUR } from '@/server/core/clock';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { send } from '@/server/testing/http';
import { addTenant, auditOf, race, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import {
  dismissRollout,
  finishRollout,
  haltRollout,
  pauseRollout,
  raiseRollout,
  resumeRollout,
  scheduleRollout,
} from './control-rollout';
import { listUnhealthyRollouts } from './read-rollout';
import { releaseVersion } from './release-version';
import { rollBackProgram } from './roll-back-program';
import { rolloutUsers } from './tables';
import { tendRollouts } from './tend-rollouts';
import { addStagedTenant } from './testing/staged-tenant';

const { platform, url, clock } = await startTestPlatform();

const deviceIds = Array.from({ length: 1000 }, (_, n) => `device-${n}`);

async function devicesOn(tenant, version, device = {}) {
  const offers = await Promise.all(
    deviceIds.map((deviceId) => tenant.offered({ deviceId, ...device })),
  );
  return deviceIds.filter((_, index) => offers[index][0] === version);
}

describe('a staged release', () => {
  test('reaches its share of devices, which keep it as the share rises', async () => {
    const tenant = await addStagedTenant(platform, { percent: 20 });
    const token = await tokenFor(platform, tenant.developer);
    const api = (path, body) => send(`${url}/api/v1${path}`, { token, body });
    const release = (percent) => api(`/versions/${tenant.versionId}/release`, { percent });
    const rollout = async () => (await api(`/programs/${tenant.appid}/rollout`)).json;

    const first = await devicesOn(tenant, '1.1.0');
    expect(Math.abs(first.length - 200)).toBeLessThan(70);
    expect(await rollout()).toMatchObject({
      state: 'running',
      percent: 20,
      reason: expect.stringContaining('Not enough data'),
    });

    await release(99);
    expect(await devicesOn(tenant, '1.1.0')).toEqual(expect.arrayContaining(first));
    expect(await tenant.offered({})).toEqual(['1.0.0', 1]);
    expect((await release(50)).json.error.code).toBe('percent_cannot_fall');

    await release(100);
    expect(await tenant.offered({})).toEqual(['1.1.0', 3]);
    expect(await rollout()).toEqual({ state: 'none', percent: 0, reason: null });

    const actions = (await auditOf(platform, tenant.versionId)).map(({ action }) => action);
    expect(actions.slice(0, 3)).toEqual(['rollout.finish', 'rollout.raise', 'rollout.start']);
  });

  test('goes to testers first, then to its platforms and containers only', async () => {
    const audience = { testers: ['mine'], platforms: ['ios'], minContainerVersion: '3.2' };
    const tenant = await addStagedTenant(platform, { percent: 0, ...audience });
    const fitting = { deviceId: 'other', platform: 'iOS', containerVersion: '3.10' };

    expect(await tenant.offered({ deviceId: 'mine', platform: 'android' })).toEqual(['1.1.0', 2]);
    expect(await devicesOn(tenant, '1.1.0', { platform: 'ios' })).toEqual([]);

    await tenant.act(raiseRollout, { percent: 100 });
    expect(await tenant.offered(fitting)).toEqual(['1.1.0', 2]);
    expect(await tenant.offered({ ...fitting, platform: 'android' })).toEqual(['1.0.0', 1]);
    expect(await tenant.offered({ ...fitting, containerVersion: '3.1' })).toEqual(['1.0.0', 1]);

    await tenant.act(finishRollout);
    expect(await tenant.offered({ platform: 'android' })).toEqual(['1.1.0', 3]);
  });

  test('needs a live version, and somebody to reach', async () => {
    const tenant = await addTenant(platform);
    const versionId = await addVersion(platform, tenant, '1.1.0', 'approved');
    const stage = (percent) => releaseVersion(platform, tenant.developer, { versionId, percent });

    await expect(stage(10)).rejects.toMatchObject({ code: 'first_release_is_whole' });
    await addVersion(platform, tenant, '1.0.0', 'live');
    await expect(stage(0)).rejects.toMatchObject({ code: 'stage_reaches_nobody' });
  });

  test('refuses testers or steps that would change nothing', async () => {
    const tenant = await addStagedTenant(platform, { percent: 50 });
    const fix = await addVersion(platform, tenant, '1.1.1', 'approved');
    const schedule = { steps: [25, 50], hours: 1 };

    for (const [operation, input, code] of [
      [releaseVersion, { versionId: fix, testers: ['mine'] }, 'stage_needs_share'],
      [releaseVersion, { versionId: fix, schedule }, 'stage_needs_share'],
      [releaseVersion, { versionId: tenant.versionId, schedule }, 'stage_needs_share'],
      [releaseVersion, { versionId: fix, percent: 50, schedule }, 'schedule_never_rises'],
      [releaseVersion, { versionId: fix, platforms: ['ios'], schedule }, 'schedule_never_rises'],
      [scheduleRollout, { schedule }, 'schedule_never_rises'],
    ]) {
      await expect(tenant.act(operation, input)).rejects.toMatchObject({ code });
    }

    const untouched = { version: '1.1.0', state: 'running', percent: 50, schedule: null };
    expect(await tenant.rollout()).toMatchObject(untouched);
  });

  test('is undone by a rollback, halted once, and followed by a fix for the same devices', async () => {
    const tenant = await addStagedTenant(platform);
    const staged = await devicesOn(tenant, '1.1.0');

    await tenant.act(rollBackProgram);
    expect(await tenant.offered({ deviceId: staged[0] })).toEqual(['1.0.0', 3]);
    await expect(tenant.act(resumeRollout)).rejects.toThrow('Release the version again');

    await tenant.act(releaseVersion, { versionId: tenant.versionId, percent: 10 });
    const fix = await addVersion(platform, tenant, '1.1.1', 'approved');
    await tenant.act(releaseVersion, { versionId: fix, percent: 10 });
    expect(await devicesOn(tenant, '1.1.1')).toEqual(staged);

    const outcomes = await race(10, () => tenant.act(haltRollout, { reason: 'Wrong prices.' }));
    expect(outcomes).toEqual({ ok: 1, rollout_state: 9 });
    expect((await tenant.rollout()).reason).toBe(
      'Test developer halted it, and its devices return to 1.0.0. Wrong prices.',
    );
    expect(await tenant.act(dismissRollout)).toMatchObject({ state: 'none' });
  });
});

describe('the health gate', () => {
  test('halts on crashes even while paused, sends devices back and tells the team', async () => {
    const tenant = await addStagedTenant(platform);
    const [deviceId] = await devicesOn(tenant, '1.1.0');
    await tenant.act(pauseRollout);

    await tenant.play('1.0.0', 100, { crashing: 1 });
    await tenant.play('1.1.0', 20, { crashing: 10, times: 3 });

    expect(await tenant.judged()).toMatchObject({
      state: 'halted',
      reason:
        'Halted because 10 of 20 users crashed on 1.1.0 (50%), against 1 of 100 on 1.0.0 (1%).',
    });
    expect(await tenant.offered({ deviceId })).toEqual(['1.0.0', 3]);
    expect((await listNotifications(platform, tenant.owner, {})).items[0].type).toBe(
      'rollout_halted',
    );
    expect(await listUnhealthyRollouts(platform, tenant.admin, tenant)).toHaveLength(1);

    expect(await platform.db.$count(rolloutUsers)).toBe(120);
    await tendRollouts(platform);
    expect(await platform.db.$count(rolloutUsers)).toBe(0);
  });

  test('halts on slow starts', async () => {
    const tenant = await addStagedTenant(platform);
    await tenant.play('1.0.0', 60);
    await tenant.play('1.1.0', 15, { durationMs: 2000 });

    expect((await tenant.judged()).reason).toMatch(
      /^Halted because 15 of 15 users waited over [\d,]+ ms for a cold start from the cache on 1.1.0/,
    );
  });

  test('is not moved by a crash loop, invented devices, forged tokens or testers', async () => {
    const tenant = await addStagedTenant(platform, { percent: 10, testers: ['mine'] });
    await tenant.play('1.0.0', 100);

    await tenant.play('1.1.0', 1, { crashing: 1, times: 300 });
    await tenant.play('1.1.0', 30, { crashing: 30, secret: null });
    await tenant.play('1.1.0', 30, { crashing: 30, deviceId: 'mine' });
    const [forged] = await tenant.play('1.1.0', 30, { crashing: 30, secret: 'a guess' });

    expect(forged.json).toMatchObject({ accepted: 2, warning: { code: 'bad_user_token' } });
    expect(await tenant.judged()).toMatchObject({
      state: 'running',
      verdict: { finding: 'waiting', crashes: { staged: { users: 1, affected: 1 } } },
    });
  });

  test('lets a schedule rise only when it is due, healthy and not paused', async () => {
    const schedule = { steps: [100, 50], hours: 6 };
    const tenant = await addStagedTenant(platform, { percent: 10, schedule });

    async function percentAfter(hours) {
      clock.advance(hours * HOUR);
      await tendRollouts(platform);
      return (await tenant.rollout()).percent;
    }

    expect(await percentAfter(7.1)).toBe(10);
    await tenant.play('1.0.0', 100);
    await tenant.play('1.1.0', 100);
    expect(await percentAfter(0)).toBe(50);
    expect(await percentAfter(5)).toBe(50);

    await tenant.act(pauseRollout);
    expect(await percentAfter(24)).toBe(50);

    await tenant.act(resumeRollout);
    await percentAfter(6);
    expect(await tenant.offered({})).toEqual(['1.1.0', 3]);
  });
});
