import { EventEmitter, once } from 'node:events';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { programFiles, zipOf } from '@/server/testing/program-files';
import { addTeam, addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { uploadVersion } from './upload-version';

const { platform } = await startTestPlatform();

const upload = ({ appid, developer }, version) =>
  uploadVersion(platform, developer, {
    appid,
    version,
    archive: Readable.from(zipOf(programFiles())),
  });

test("fifty uploads of one team are screened one at a time, and another team's does not wait", async () => {
  const noisy = await addTenant(platform);
  const quiet = await addTeam(platform, noisy.superappId);

  // The first screening lasts until it is let go.
  const { screen, build } = platform.toolchain;
  const gate = new EventEmitter();
  let begun = 0;
  platform.toolchain = {
    build,
    async screen(...task) {
      if (++begun === 1) await once(gate, 'open');
      return screen(...task);
    },
  };

  const flood = Array.from({ length: 50 }, (_, n) => upload(noisy, `1.0.${n}`));
  await expect.poll(() => begun, { timeout: 20_000 }).toBe(1);

  expect((await upload(quiet, '1.0.0')).status).toBe('checking');
  expect(begun).toBe(2);

  gate.emit('open');
  expect((await Promise.all(flood)).map(({ status }) => status)).toEqual(
    Array(50).fill('checking'),
  );
});
