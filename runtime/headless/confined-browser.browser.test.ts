import { existsSync, readFileSync } from 'node:fs';
import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findChromium } from './chromium';
import { launchConfined } from './confined-browser';
import { processesInGroup } from './watch-memory';

vi.setConfig({ testTimeout: 120_000 });

async function folderWith(mode) {
  const folder = await mkdtemp(join(tmpdir(), 'atrium-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await chmod(folder, mode);

  return folder;
}

test('the browser is not root, has none of our environment, and reaches no port of ours', async () => {
  vi.stubEnv('SAMPLE_SECRET', 'sample');
  onTestFinished(vi.unstubAllEnvs);

  let connections = 0;
  const server = createServer((_, response) => response.end('ours'));
  server.on('connection', () => connections++);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());

  const { browser, confinement, close } = await launchConfined({
    protect: [await folderWith(0o700)],
  });
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const { id } = processInfo.find(({ type }) => type === 'browser');
  const about = (file) => readFileSync(`/proc/${id}/${file}`, 'utf8');

  const uid = Number(/^Uid:\s+(\d+)/m.exec(about('status'))[1]);
  const profile = [...about('cmdline').matchAll(/--user-data-dir=([^\s\0]+)/g)].at(-1)[1];

  expect(uid).not.toBe(0);
  expect(about('cmdline').includes('--no-sandbox')).toBe(!confinement.sandbox);
  expect(confinement.sandbox || uid !== process.getuid()).toBe(true);
  expect(about('environ')).not.toContain('SAMPLE_SECRET');

  // The memory cap counts the launcher's group, which a wrapper script may lead.
  const [, , group] = about('stat').split(') ')[1].split(' ');
  const launched = readFileSync(join(profile, '..', '..', 'pid'), 'utf8');
  expect(Number(group)).toBe(Number(launched));
  expect(processesInGroup(Number(group)).length).toBeGreaterThan(1);

  const page = await browser.newPage();
  await expect(page.goto(`http://127.0.0.1:${server.address().port}`)).rejects.toThrow('net::');
  expect(connections).toBe(0);

  expect(existsSync(profile)).toBe(true);
  await close();
  expect(existsSync(profile)).toBe(false);
});

test("where the sandbox does not work, a stranger's code runs only as a user who cannot read our data", async () => {
  const open = await folderWith(0o755);
  const script = `#!/bin/sh
    case "$*" in *--no-sandbox*|--version) exec ${findChromium()} "$@";; esac
    echo 'No usable sandbox!' >&2; exit 1`;
  await writeFile(join(open, 'chromium'), script, { mode: 0o755 });
  vi.stubEnv('ATRIUM_CHROMIUM', join(open, 'chromium'));
  onTestFinished(vi.unstubAllEnvs);

  const outcomeOf = (options) =>
    launchConfined(options).then(
      ({ confinement, close }) => close().then(() => confinement),
      ({ reason }) => reason,
    );
  const asAnother = expect.objectContaining({ sandbox: false, otherUser: true });

  expect(await outcomeOf({ protect: [open] })).toBe('no_sandbox');
  expect(await outcomeOf({ protect: [await folderWith(0o700)] })).toEqual(
    process.getuid() === 0 ? asAnother : 'no_sandbox',
  );
  expect(await outcomeOf({})).toMatchObject({ sandbox: false });
});
