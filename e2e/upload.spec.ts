import { randomBytes } from 'node:crypto';
import { mkdir, truncate, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expect, type Page } from '@playwright/test';
import { programFiles, zipOf } from '@/server/testing/program-files';
import { maxArchiveBytes } from '@/toolchain/report';
import { test } from './support/cast';
import { expectAccessible } from './support/pages';
import { button, chooseFiles, confirm, openDialog, seedProgram, zipFile } from './support/programs';
import { makeDataDir } from './support/server';

async function folderOf(files) {
  const folder = makeDataDir();

  for (const [path, content] of Object.entries(files)) {
    const isJson = typeof content !== 'string' && !Buffer.isBuffer(content);
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), isJson ? JSON.stringify(content) : content);
  }
  return folder;
}

/** A drag from the desktop, which alone gives the page real directory entries. */
async function dropOnProject(page: Page, path: string) {
  const zone = page.getByRole('group', { name: 'Project' });
  await zone.hover();

  const { x, y } = await zone.boundingBox();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };

  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: x + 20, y: y + 20, data });
  }
}

async function uploadedVersion(page: Page, { api }) {
  await expect(page.getByText('Ready for review')).toBeVisible();
  return api.versions.get.query({ versionId: page.url().split('/').at(-1) });
}

test('a dropped folder arrives whole, without its hidden files', async ({ cast }) => {
  const { owner, path, addVersion } = await seedProgram(cast);
  await addVersion('1.4.2');

  // More entries than one read of a directory gives, and a file of several slices.
  const modules = Array.from({ length: 130 }, (_, index) => `lib/模块-${index}.js`);
  const padding = randomBytes(300_000).toString('hex');
  const folder = await folderOf(
    programFiles({
      ...Object.fromEntries(modules.map((name) => [name, ''])),
      'app.js': `${modules.map((name) => `require('./${name}');`).join('\n')}
        /* ${padding} */ App({ onLaunch() { wx.showToast({ title: 'Hello' }); } });`,
      '.git/objects/pack': randomBytes(1_000_000),
    }),
  );

  const page = await owner.open(`${path}/versions`);
  await expectAccessible(page);
  const dialog = await openDialog(page, 'Upload version');
  await dropOnProject(page, folder);
  await expect(dialog.getByText('134 files')).toBeVisible();
  await confirm(page, 'Upload');

  const version = await uploadedVersion(page, owner);
  expect(version).toMatchObject({ version: '1.4.3', facts: { apis: ['showToast'] } });
  expect(version.sourceSize).toBeLessThan(1_000_000);
});

test('a picked folder that has changed since is named, and can be picked again', async ({
  cast,
}) => {
  const { owner, path } = await seedProgram(cast);
  const folder = await folderOf(programFiles({ '.env': 'KEY=1' }));

  const page = await owner.open(path);
  const dialog = await openDialog(page, 'Upload version');
  await chooseFiles(page, 'Choose folder', folder);
  await expect(dialog.getByText('4 files')).toBeVisible();

  await writeFile(join(folder, 'app.js'), 'App({ changed: true });');
  await button(dialog, 'Upload').click();
  await expect(dialog.getByRole('alert')).toContainText('app.js has changed or moved');

  await chooseFiles(page, 'Choose folder', folder);
  await confirm(page, 'Upload');
  expect((await uploadedVersion(page, owner)).version).toBe('1.0.0');
});

test('a ZIP with two programs asks which one is meant', async ({ cast }) => {
  const { owner, path } = await seedProgram(cast);
  const files = ['first', 'second'].flatMap((root) =>
    Object.entries(programFiles()).map(([name, content]) => [`${root}/${name}`, content]),
  );

  const page = await owner.open(path);
  const dialog = await openDialog(page, 'Upload version');
  await chooseFiles(page, 'Choose ZIP', zipFile(zipOf(Object.fromEntries(files))));
  await button(dialog, 'Upload').click();

  await expect(dialog.getByRole('radio')).toHaveCount(2);
  await expectAccessible(page);
  await dialog.getByRole('radio', { name: 'second' }).check();
  await confirm(page, 'Upload');

  expect((await uploadedVersion(page, owner)).sourceRoot).toBe('second');
});

test('each refusal names its cause, stores nothing and keeps the input', async ({ cast }) => {
  const { owner, appid, path } = await seedProgram(cast);
  const sound = zipOf(programFiles());
  const huge = join(await folderOf({ 'huge.zip': '' }), 'huge.zip');
  await truncate(huge, maxArchiveBytes + 1);

  const page = await owner.open(path);
  const sent = [];
  page.on('request', (request) => request.url().includes('/api/v1/') && sent.push(request.url()));

  const dialog = await openDialog(page, 'Upload version');
  await dialog.getByLabel('What changed').fill('Faster & 更快 #1');

  async function expectRefusal(message: string) {
    await button(dialog, 'Upload').click();
    await expect(dialog.getByRole('alert')).toContainText(message);
  }

  await expectRefusal('Choose a ZIP or a folder.');
  await chooseFiles(page, 'Choose ZIP', huge);
  await expectRefusal('The ZIP is larger than 100 MB.');
  expect(sent).toEqual([]);

  await chooseFiles(page, 'Choose ZIP', zipFile(sound.subarray(0, -40)));
  await expectRefusal('The ZIP is truncated');
  await expectAccessible(page);

  await chooseFiles(page, 'Choose ZIP', zipFile(sound));
  await dialog.getByLabel('Version number').fill('one');
  await expectRefusal('Use three numbers');
  expect((await owner.api.versions.list.query({ appid })).items).toEqual([]);

  await dialog.getByLabel('Version number').fill(' v2.0.0 ');
  await confirm(page, 'Upload');
  expect(await uploadedVersion(page, owner)).toMatchObject({
    version: '2.0.0',
    description: 'Faster & 更快 #1',
  });
});

test('a slow upload shows its progress, and can be cancelled and sent again', async ({ cast }) => {
  const { owner, appid, path } = await seedProgram(cast);
  const archive = zipOf(programFiles({ 'photo.png': randomBytes(1_500_000) }));

  const page = await owner.open(path);
  const session = await owner.context.newCDPSession(page);
  const limitUpload = (uploadThroughput: number) =>
    session.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });

  const dialog = await openDialog(page, 'Upload version');
  await chooseFiles(page, 'Choose ZIP', zipFile(archive));
  await session.send('Network.enable');
  await limitUpload(20_000);
  await button(dialog, 'Upload').click();

  const progress = dialog.getByRole('progressbar', { name: 'Uploading' });
  await expect(progress).toHaveAttribute('aria-valuenow', /^[1-9]\d?$/);
  await button(dialog, 'Cancel upload').click();
  await expect(progress).toBeHidden();
  expect((await owner.api.versions.list.query({ appid })).items).toEqual([]);

  await limitUpload(-1);
  await confirm(page, 'Upload');
  expect((await uploadedVersion(page, owner)).sourceSize).toBe(archive.length);
});
