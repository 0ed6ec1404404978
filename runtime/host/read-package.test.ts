import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { game, unpack } from '@/toolchain/testing/projects';
import { readPackage } from './read-package';

test('a stored game whose index has no settings takes them from its game.json', async () => {
  const [{ bytes, index }] = await unpack(game({}, { deviceOrientation: 'landscape' }));
  const bare = { ...index, code: { ...index.code, app: undefined } };
  const stored = zipSync({ ...unzipSync(bytes), 'bundle.json': Buffer.from(JSON.stringify(bare)) });

  expect(readPackage(stored).code.app).toMatchObject({
    entry: 'game.js',
    config: { deviceOrientation: 'landscape' },
  });
});
