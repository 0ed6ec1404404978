import { execFileSync, spawn } from 'node:child_process';
import {
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { isRunning, postgresPid } from '../testing/processes';
import { chooseAccount, firstAccount } from './account';
import { startPostgres } from './start-postgres';

// Private, like /root: as root, PostgreSQL's own user cannot enter it.
const scratch = mkdtempSync(join(tmpdir(), 'atrium data é '));
const template = join(scratch, 'template');

async function start(folder) {
  const database = await startPostgres(folder, { durable: false });
  onTestFinished(database.stop);

  return database;
}

/** A plain copy, as a backup would be restored: it belongs to whoever made it. */
function copyOf(source) {
  const folder = join(mkdtempSync(join(scratch, 'data-')), 'postgres');
  execFileSync('cp', ['-R', source, folder]);

  return folder;
}

async function query(url, text) {
  const sql = postgres(url, { max: 1 });

  try {
    return [...(await sql.unsafe(text))];
  } finally {
    await sql.end();
  }
}

const readNotes = ({ url }) => query(url, 'select body from notes');

beforeAll(async () => {
  const database = await startPostgres(template, { durable: false });
  await query(database.url, "create table notes as select 'kept' as body");
  await database.stop();
});

afterAll(() => rmSync(scratch, { recursive: true }));

test('folds the case of non-ASCII text', async () => {
  const { url } = await start(template);
  const rows = await query(url, "select lower('ÉЖΩ') as lowered, 'ÉCOLE' ilike 'école' as matches");

  expect(rows).toEqual([{ lowered: 'éжω', matches: true }]);
});

test('is closed to other local users, and opens up no folder', async () => {
  const { url } = await start(template);
  const guess = Object.assign(new URL(url), { password: 'password' });
  const entryPoints = `select current_setting('listen_addresses') as addresses,
    current_setting('unix_socket_directories') as sockets`;

  await expect(query(guess.href, 'select 1')).rejects.toThrow('password authentication failed');
  expect(await query(url, entryPoints)).toEqual([{ addresses: '127.0.0.1', sockets: '' }]);

  for (const path of [
    scratch,
    template,
    join(template, 'password'),
    join(template, 'server.log'),
  ]) {
    expect(statSync(path).mode & 0o077, path).toBe(0);
  }
});

test('replaces a server that was left running', async () => {
  const folder = copyOf(template);
  const orphan = await start(folder);
  const successor = await start(folder);

  expect(await orphan.ended).toContain('database system is shut down');
  expect(await readNotes(successor)).toEqual([{ body: 'kept' }]);
});

test('ends with its own log, even if another has taken the name', async () => {
  const folder = copyOf(template);
  const { stop, ended } = await start(folder);

  renameSync(join(folder, 'server.log'), join(folder, 'server.log.previous'));
  writeFileSync(join(folder, 'server.log'), '');
  await stop();

  expect(await ended).toContain('database system is shut down');
});

test('leaves the server of the folder that this one was copied from alone', async () => {
  const original = await start(template);
  const copy = await start(copyOf(template));

  expect(await readNotes(original)).toEqual([{ body: 'kept' }]);
  expect(await readNotes(copy)).toEqual([{ body: 'kept' }]);
});

test('never signals a process that took over the recorded pid', async () => {
  const folder = copyOf(template);
  const crashed = await start(folder);
  process.kill(postgresPid(folder), 'SIGKILL');
  await crashed.ended;

  // Run by PostgreSQL's user, whose live pid PostgreSQL itself would refuse to start over.
  const bystander = spawn('sleep', ['120'], { ...chooseAccount(join(folder, 'cluster')) });
  onTestFinished(() => void bystander.kill());

  const pidFile = join(folder, 'cluster', 'postmaster.pid');
  writeFileSync(pidFile, readFileSync(pidFile, 'utf8').replace(/^\d+/, String(bystander.pid)));

  expect(await readNotes(await start(folder))).toEqual([{ body: 'kept' }]);
  expect(isRunning(bystander.pid)).toBe(true);
});

test('starts over an empty pid file, as a power cut leaves it', async () => {
  const folder = copyOf(template);
  writeFileSync(join(folder, 'cluster', 'postmaster.pid'), '');

  expect(await readNotes(await start(folder))).toEqual([{ body: 'kept' }]);
});

test("quotes PostgreSQL's reason for not starting", async () => {
  const folder = copyOf(template);
  writeFileSync(join(folder, 'cluster', 'PG_VERSION'), '12\n');

  await expect(start(folder)).rejects.toThrow('initialized by PostgreSQL version 12');
});

test('names a missing file, and keeps the data', async () => {
  const folder = copyOf(template);
  rmSync(join(folder, 'password'));

  await expect(start(folder)).rejects.toThrow(`${join(folder, 'password')} is missing`);
  expect(readdirSync(join(folder, 'cluster'))).toContain('PG_VERSION');
});

test('passes over root and users that do not exist', () => {
  const nobody = Number(execFileSync('id', ['-u', 'nobody']));

  expect(firstAccount(['0', 'no-such-user', 'nobody']).uid).toBe(nobody);
  expect(() => firstAccount(['root', 'no-such-user'])).toThrow('useradd --system postgres');
});
