import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import postgres from 'postgres';
import { afterAll, expect, test, vi } from 'vitest';
import { chooseAccount } from './account';
import { installedBinaries } from './binaries';
import { packagedBinaries } from './packaged-binaries';
import { startPostgres } from './start-postgres';

const scratch = mkdtempSync(join(tmpdir(), 'atrium-binaries-'));
chmodSync(scratch, 0o755);

afterAll(() => rmSync(scratch, { recursive: true }));

function folderWith(version, programs) {
  const folder = join(scratch, `${version}-${programs}`);
  mkdirSync(folder);

  for (const name of programs) {
    const script = `#!/bin/sh\necho '${name} (PostgreSQL) ${version}'`;
    writeFileSync(join(folder, name), script, { mode: 0o755 });
  }
  return folder;
}

test('takes the first whole PostgreSQL 18 on the PATH', () => {
  const folders = [
    folderWith('17.5', ['initdb', 'postgres']),
    folderWith('19.1', ['initdb', 'postgres']),
    folderWith('18.1', ['postgres']),
    folderWith('18.2 (Debian 18.2-1)', ['initdb', 'postgres']),
    folderWith('18.3', ['initdb', 'postgres']),
  ];
  vi.stubEnv('PATH', folders.join(delimiter));

  expect(installedBinaries(undefined)).toBe(folders[3]);
});

test.skipIf(!installedBinaries(undefined))(
  'a database goes from the packaged build to an installed one, and back',
  async () => {
    const { PATH } = process.env;
    const packaged = await packagedBinaries(chooseAccount(scratch));
    const withPackaged = [packaged, PATH].join(delimiter);

    async function runOn(path, statement) {
      vi.stubEnv('PATH', path);
      const database = await startPostgres(join(scratch, 'postgres'), { durable: false });
      const sql = postgres(database.url, { max: 1 });

      try {
        await sql.unsafe(statement);
        return [...(await sql`select build from starts order by at`)].map(({ build }) => build);
      } finally {
        await sql.end();
        await database.stop();
      }
    }

    const start = 'select now() as at, version() as build';
    await runOn(withPackaged, `create table starts as ${start}`);
    await runOn(PATH, `insert into starts ${start}`);
    const [first, second, third] = await runOn(withPackaged, `insert into starts ${start}`);

    expect(second).not.toBe(first);
    expect(third).toBe(first);
  },
);
