import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { inOwnedFolder, removeAbandonedFolders } from './scratch-folder';

const parent = mkdtempSync(join(tmpdir(), 'atrium-test-'));
afterAll(() => rmSync(parent, { recursive: true }));

test("a killed process's folder is removed, and no folder that is in use or not Atrium's", async () => {
  const other = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60_000)']);

  await inOwnedFolder(join(parent, 'atrium-'), async (own) => {
    const host = basename(own).slice(7, 11);
    const elsewhere = host === '0000' ? '1111' : '0000';
    const names = {
      others: `atrium-${host}${other.pid}-aaaaaa`,
      earlierStart: `atrium-${host}${process.pid}-bbbbbb`,
      remote: `atrium-${elsewhere}${other.pid}-cccccc`,
      remoteAndOld: `atrium-${elsewhere}${other.pid}-dddddd`,
      foreign: `tool-${host}${other.pid}-eeeeee`,
      data: 'atrium-data',
    };
    for (const name of Object.values(names)) mkdirSync(join(parent, name));
    utimesSync(join(parent, names.remoteAndOld), 0, 0);

    async function leftAfterSweep() {
      await removeAbandonedFolders(parent, /^atrium-$/);
      expect(existsSync(own)).toBe(true);
      return Object.keys(names).filter((key) => existsSync(join(parent, names[key])));
    }

    expect(await leftAfterSweep()).toEqual(['others', 'remote', 'foreign', 'data']);
    other.kill('SIGKILL');
    await once(other, 'exit');
    expect(await leftAfterSweep()).toEqual(['remote', 'foreign', 'data']);
  });
});
