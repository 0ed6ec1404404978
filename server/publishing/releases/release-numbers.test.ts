import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '@/server/core/errors/refusal';
import { getManifest } from '@/server/devices/distribution/get-manifest';
import { addTenant, visitor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import {
  dismissRollout,
  finishRollout,
  haltRollout,
  pauseRollout,
  raiseRollout,
  resumeRollout,
} from './control-rollout';
import { releaseVersion } from './release-version';
import { rollBackProgram } from './roll-back-program';
import { restoreProgram, takeDownProgram } from './take-down-program';

const { platform } = await startTestPlatform();
const tenant = await addTenant(platform);
const { appid, developer } = tenant;

const versionIds = [];
for (const [index, minContainerVersion] of ['2.0', '1.0', '3.0', '1.0'].entries()) {
  const files = { 'manifest.json': { minContainerVersion } };
  versionIds.push(await addVersion(platform, tenant, `1.${index}.0`, 'approved', files));
}

const version = fc.nat(versionIds.length - 1);
const percent = fc.constantFrom(0, 30, 70, 100);
const plain = {
  dismissRollout,
  finishRollout,
  haltRollout,
  pauseRollout,
  resumeRollout,
  rollBackProgram,
  takeDownProgram,
  restoreProgram,
};
const operations = { ...plain, releaseVersion, raiseRollout };

const stage = fc.record({
  version,
  percent,
  platforms: fc.constantFrom([], ['ios']),
  minContainerVersion: fc.constantFrom(undefined, '2.0'),
  testers: fc.constantFrom([], ['device-1']),
});

const step = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant('releaseVersion'), stage) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('releaseVersion'), fc.record({ version })) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('rollBackProgram'), fc.record({ version })) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('raiseRollout'), fc.record({ percent })) },
  { weight: 5, arbitrary: fc.tuple(fc.constantFrom(...Object.keys(plain)), fc.constant({})) },
);

const devices = [undefined, 'device-1', 'device-2', 'device-3', 'device-4'].flatMap((deviceId) =>
  ['ios', 'android'].map((name) => ({ deviceId, platform: name })),
);

function unlessRefused(error) {
  if (!(error instanceof Refusal)) throw error;
}

test('no device is ever offered a lower release number than it could have seen', async () => {
  const highest = new Map();
  const versionByNumber = new Map();
  const succeeded = new Set();

  async function checkDevice(device, index) {
    // A device may update its container at any time, and bring along what it saw before.
    let seen = 0;

    for (const containerVersion of ['1.0', '2.0', '3.0']) {
      const name = `${index} ${containerVersion}`;
      seen = Math.max(seen, highest.get(name) ?? 0);

      const input = { appid, containerVersion, ...device };
      const { manifest } = (await getManifest(platform, visitor, input).catch(unlessRefused)) ?? {};
      if (!manifest) continue;

      expect(manifest.releaseNumber, name).toBeGreaterThanOrEqual(seen);
      highest.set(name, manifest.releaseNumber);
      if (manifest.status !== 'live') continue;

      // A device that is given other code must see that from the number.
      const numbered = `${name} ${manifest.releaseNumber}`;
      expect(versionByNumber.get(numbered) ?? manifest.version, name).toBe(manifest.version);
      versionByNumber.set(numbered, manifest.version);
    }
  }

  for (const [name, input] of fc.sample(step, { seed: 5, numRuns: 400 })) {
    const versionId = versionIds[input.version];

    await operations[name](platform, developer, { appid, versionId, ...input })
      .then(() => succeeded.add(name))
      .catch(unlessRefused);
    await Promise.all(devices.map(checkDevice));
  }

  expect([...succeeded].sort()).toEqual(Object.keys(operations).sort());
}, 120_000);
