import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { afterAll, describe, expect, test } from 'vitest';
import { readSettings } from '@/server/core/settings';
import { findFreePort } from '@/server/entry/startup/free-port';
import { hasMinio, startS3 } from '@/server/testing/s3';
import { openBlobStore } from './open-blob-store';
import { openS3Store } from './s3-store';

const s3 = await startS3();
const data = await mkdtemp(join(tmpdir(), 'atrium-test-'));
afterAll(() => rm(data, { recursive: true }));

const open = (env) => openBlobStore(readSettings(env, { data }));
const newName = () => randomBytes(32).toString('hex');
const streamOf = (content) => Readable.from(Buffer.from(content));
const listed = (blobs) => Readable.from(blobs).toArray();

describe.for([
  ['a folder', {}],
  ['a bucket', s3],
])('a store in %s', async ([, env]) => {
  const store = await open(env);

  test('gives back what was put, whole or in part, and only from its own shelf', async () => {
    const name = newName();
    await store.put('bundles', name, streamOf('0123456789'));

    expect(await text(store.read('bundles', name))).toBe('0123456789');
    expect(await text(store.read('bundles', name, { start: 2, end: 4 }))).toBe('234');
    expect([await store.size('bundles', name), await store.size('sources', name)]).toEqual([
      10,
      null,
    ]);
    await expect(text(store.read('sources', name))).rejects.toThrow();
  });

  test('takes a blob that needs several parts', async () => {
    const [name, content] = [newName(), randomBytes(6 * 2 ** 20)];
    await store.put('sources', name, streamOf(content));

    expect((await buffer(store.read('sources', name))).equals(content)).toBe(true);
  });

  test('keeps nothing of content that was cut off', async () => {
    async function* cutOff() {
      yield Buffer.from('half');
      throw new Error('cut off');
    }

    await expect(store.put('screenshots', newName(), Readable.from(cutOff()))).rejects.toThrow(
      'cut off',
    );
    expect(await listed(store.list('screenshots'))).toEqual([]);
  });

  test('lists and removes', async () => {
    const [kept, removed] = [`${newName()}.png`, `${newName()}.png`];
    for (const name of [kept, removed]) await store.put('icons', name, streamOf('icon'));

    expect(await listed(store.list('icons', removed))).toMatchObject([{ name: removed }]);
    await store.remove('icons', removed);
    await store.remove('icons', removed);

    expect(await listed(store.list('icons'))).toEqual([
      { name: kept, size: 4, modifiedAt: expect.any(Date) },
    ]);
  });

  test('refuses a name that is a path', async () => {
    await expect(store.size('icons', `../sources/${newName()}`)).rejects.toThrow('Not a blob name');
  });
});

test('a listing of a bucket goes on past its first page', async () => {
  const store = await openS3Store(readSettings({ ...s3, ATRIUM_S3_PREFIX: 'paged' }).s3, 2);
  const names = Array.from({ length: 5 }, newName).sort();
  for (const name of names) await store.put('bundles', name, streamOf('bundle'));

  expect((await listed(store.list('bundles'))).map(({ name }) => name)).toEqual(names);
});

test('two prefixes of one bucket do not see each other', async () => {
  const [one, two] = await Promise.all(
    ['one', 'one/two/'].map((prefix) => open({ ...s3, ATRIUM_S3_PREFIX: prefix })),
  );
  await two.put('icons', newName(), streamOf('icon'));

  expect(await listed(one.list('icons'))).toHaveLength(0);
  expect(await listed(two.list('icons'))).toHaveLength(1);
});

test.for([
  ['ATRIUM_S3_BUCKET', 'another-bucket'],
  ['ATRIUM_S3_ACCESS_KEY_ID', 'another-key'],
  ...(hasMinio ? [['ATRIUM_S3_SECRET_ACCESS_KEY', 'another-secret']] : []),
  ['ATRIUM_S3_ENDPOINT', `http://127.0.0.1:${await findFreePort()}`],
])('a wrong %s is named when the store is opened', async ([name, value]) => {
  await expect(open({ ...s3, [name]: value })).rejects.toThrow(name);
});

test.for(['SecondLevelDomainForbidden', 'PathStyleDomainForbidden'])(
  'a service that answers %s has ATRIUM_S3_ADDRESSING named, and not the keys',
  async (code) => {
    const service = createServer((_, reply) =>
      reply
        .writeHead(403)
        .end(`<Error><Code>${code}</Code><Message>Not by path.</Message></Error>`),
    );
    await once(service.listen(0, '127.0.0.1'), 'listening');

    const opening = open({
      ...s3,
      ATRIUM_S3_ENDPOINT: `http://127.0.0.1:${service.address().port}`,
    });
    await expect(opening.finally(() => service.close())).rejects.toThrow(
      /^[^_]*ATRIUM_S3_ADDRESSING=host[^_]*$/,
    );
  },
);
