import { expect, test } from 'vitest';
import { getProgram } from '@/server/admin/overviews/read-programs';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import {
  finishRollout,
  haltRollout,
  pauseRollout,
  raiseRollout,
  scheduleRollout,
} from './control-rollout';
import { releaseVersion } from './release-version';
import { addStagedTenant } from './testing/staged-tenant';

const { platform } = await startTestPlatform();
const changedMeanwhile = { code: 'changed_meanwhile', status: 409 };

test.for([
  [100, { releaseNumber: 2, liveVersion: { version: '1.2.0' }, rollout: null }],
  [10, { releaseNumber: 2, rollout: { version: '1.2.0', state: 'running' } }],
])('a release does not replace an unseen one to %i percent', async ([percent, kept]) => {
  const tenant = await addTenant(platform);
  const { appid, developer, owner } = tenant;
  await addVersion(platform, tenant, '1.0.0', 'live');
  const fix = await addVersion(platform, tenant, '1.1.1', 'approved');
  const newer = await addVersion(platform, tenant, '1.2.0', 'approved');
  const releaseFix = (releaseNumber) =>
    releaseVersion(platform, developer, { versionId: fix, expected: { releaseNumber } });

  await releaseVersion(platform, owner, { versionId: newer, percent });

  await expect(releaseFix(1)).rejects.toMatchObject(changedMeanwhile);
  expect(await getProgram(platform, owner, { appid })).toMatchObject(kept);
  expect(await releaseFix(2)).toMatchObject({ version: '1.1.1' });
});

test('a raise, a finish or a release does not end an unseen pause', async () => {
  const { act, rollout, versionId } = await addStagedTenant(platform, { percent: 40 });
  const expected = { rollout: { state: 'running', percent: 40 } };
  await act(pauseRollout);

  for (const step of [raiseRollout, finishRollout, releaseVersion]) {
    await expect(act(step, { versionId, percent: 50, expected })).rejects.toMatchObject(
      changedMeanwhile,
    );
  }
  expect(await rollout()).toMatchObject({ state: 'paused', percent: 40 });

  expect(
    await act(raiseRollout, { percent: 50, expected: { rollout: { state: 'paused' } } }),
  ).toMatchObject({ state: 'running', percent: 50 });
});

test('no step applies to a rollout that has replaced the one that was seen', async () => {
  const tenant = await addStagedTenant(platform);
  const { act, rollout } = tenant;
  const expected = { rollout: { id: (await rollout()).id } };
  const versionId = await addVersion(platform, tenant, '1.2.0', 'approved');
  await act(releaseVersion, { versionId, percent: 10 });

  for (const step of [raiseRollout, finishRollout, haltRollout, scheduleRollout]) {
    await expect(act(step, { percent: 50, schedule: null, expected })).rejects.toMatchObject(
      changedMeanwhile,
    );
  }
  expect(await rollout()).toMatchObject({ version: '1.2.0', state: 'running', percent: 10 });
});
