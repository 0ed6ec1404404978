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

/** A web bundle whose index has no mark of the compiler, and whose script is as it was written. */
async function uncompiledWebBundle(script) {
  const html = '<script type="module" src="main.js"></script>';
  const files = { 'manifest.json': {}, 'index.html': html, 'main.js': script, 'tea.js': '' };
  const [{ bytes, index }] = await unpack(files);
  const bare = { ...index, code: { modules: {}, units: {}, styledData: [] } };

  expect(readPackage(bytes).code.app.entry).toBe('index.html');

  return zipSync({
    ...unzipSync(bytes),
    'bundle.json': Buffer.from(JSON.stringify(bare)),
    'files/main.js': Buffer.from(script),
  });
}

test('a web bundle that was stored uncompiled opens if it has nothing to compile', async () => {
  const stored = await uncompiledWebBundle('document.title = "Our location"');

  expect(readPackage(stored).code.app.entry).toBe('index.html');
});

test.each([
  'location.href = "b.html"',
  'const { search } = window.location',
  'import "./tea.js"',
  'export * from "./tea.js"',
  'import("./tea.js")',
])('a web bundle that was stored uncompiled with %s asks for a new upload', async (script) => {
  const stored = await uncompiledWebBundle(script);

  expect(() => readPackage(stored)).toThrow('Upload it again as a new version.');
});
