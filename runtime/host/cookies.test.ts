import { afterEach, expect, test, vi } from 'vitest';
import { openCookieJar } from './cookie-jar';
import { Cookies } from './cookies';
import { Network } from './network';
import { memoryStorage } from './storages';
import { Store } from './store';

const hosts = ['a.example.com', 'b.example.com', 'other.co.uk', 'third.co.uk'];
const domains = {
  ...{ request: hosts, socket: hosts, upload: [], download: [], webView: [] },
  ...{ allowed: [], blocked: [] },
};

afterEach(() => vi.useRealTimers());

/** A program's network. The other end sets each `set` of the query, and redirects to `to`. */
async function launch(storage = memoryStorage()) {
  const sent = [];
  const store = new Store(storage, () => {});
  const seen = await store.load();
  const cookies = new Cookies(openCookieJar, store);

  const services = {
    connectSocket: (request) => sent.push(request),
    async fetch(request) {
      const query = new URL(request.url).searchParams;
      const location = query.get('to');

      sent.push(request);

      return {
        status: location ? Number(query.get('status') ?? 302) : 200,
        headers: location ? { location } : {},
        cookies: query.getAll('set'),
        body: new Uint8Array(),
      };
    },
  };
  const network = new Network({ manifest: { domains }, services, report() {} }, cookies);

  /** Gives the Cookie header of the last hop. */
  async function visit(address, query = [], options = {}) {
    const url = `https://${address}?${new URLSearchParams(query)}`;

    await network.send('request', { url, ...options });

    return sent.at(-1).headers.cookie ?? sent.at(-1).headers.Cookie;
  }

  return { visit, network, cookies, storage, sent, seen };
}

test('a cookie returns to its own host and path, after a restart too, until it is cleared', async () => {
  const first = await launch();

  await first.visit('a.example.com/', [
    ['set', 'sid=1,x=2; HttpOnly; Secure'],
    ['set', 'deep=1; Path=/deep'],
    ['set', 'wide=1; Domain=example.com'],
    ['set', 'foreign=1; Domain=other.co.uk'],
  ]);
  await first.visit('other.co.uk/', { set: 'suffix=1; Domain=co.uk' });

  const { visit, network, cookies, sent, seen } = await launch(first.storage);

  expect(seen).toEqual({});
  expect(await visit('a.example.com/deep/er')).toBe('deep=1; sid=1,x=2; wide=1');
  expect(await visit('b.example.com/')).toBe('wide=1');
  expect(await visit('other.co.uk/')).toBeUndefined();
  expect(await visit('third.co.uk/')).toBeUndefined();

  network.connect({ task: 1, url: 'wss://b.example.com/' });
  expect(sent.at(-1).cookie).toBe('wide=1');

  await cookies.clear();
  expect(await visit('a.example.com/')).toBeUndefined();
  expect(await first.storage.load()).toEqual({});
});

test('a cookie expires though it is in use, and a server can remove it', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });

  const { visit } = await launch();

  await visit('a.example.com/', [
    ['set', 'brief=1; Max-Age=60'],
    ['set', 'sid=1; Max-Age=99999999999999999999'],
  ]);
  vi.advanceTimersByTime(40_000);
  expect(await visit('a.example.com/')).toBe('brief=1; sid=1');
  vi.advanceTimersByTime(40_000);
  expect(await visit('a.example.com/', { set: 'sid=; Max-Age=0' })).toBe('sid=1');
  expect(await visit('a.example.com/')).toBeUndefined();
});

test('a program that sends its own Cookie header signs out by leaving it off', async () => {
  const { visit } = await launch();
  const own = (Cookie) => ({ headers: { Cookie } });

  await visit('a.example.com/', [
    ['set', 'sid=1'],
    ['set', 'route=7'],
  ]);
  expect(await visit('a.example.com/', [], own(''))).toBe('');
  expect(await visit('a.example.com/', { set: 'sid=2' }, own('sid=1; Path=/'))).toBe(
    'sid=1; Path=/',
  );
  expect(await visit('a.example.com/')).toBe('route=7');
});

test('a redirect keeps its cookie, and takes no cookie or token to another host', async () => {
  const { visit, sent } = await launch();
  const post = { method: 'POST', body: Uint8Array.of(1) };
  const headers = { Cookie: 'own=1', authorization: 'secret', 'Content-Type': 'text/csv' };

  expect(await visit('a.example.com/', { set: 'sid=1', to: '/home' })).toBe('sid=1');
  expect(await visit('a.example.com/', { to: 'https://other.co.uk/' })).toBeUndefined();

  await visit('a.example.com/', { to: 'https://other.co.uk/', status: 307 }, { ...post, headers });
  expect(sent.at(-1)).toMatchObject(post);
  expect(sent.at(-1).headers).toEqual({ 'content-type': 'text/csv' });

  await expect(visit('a.example.com/', { to: 'https://unlisted.example/' })).rejects.toThrow(
    'not in domain list',
  );
  expect(sent.at(-1).url).toContain('https://a.example.com/');
});

test('the jar keeps the 180 cookies that were used last, and none over 4,096 characters', async () => {
  const { visit } = await launch();
  const many = Array.from({ length: 200 }, (_, n) => ['set', `c${n}=1`]);

  await visit('a.example.com/', [...many, ['set', `large=${'x'.repeat(4096)}`]]);

  expect((await visit('a.example.com/')).split('; ')).toEqual(many.slice(20).map(([, one]) => one));
});

test('a transport gets the address as it was judged, and no header that holds another', async () => {
  const { visit, sent } = await launch();

  await visit('a.example.com\\@unlisted.example/');
  expect(sent.at(-1).url).toBe('https://a.example.com/@unlisted.example/?');

  for (const headers of [{ note: 'a\r\nHost: b' }, { 'a: b\r\nHost': 'c' }])
    await expect(visit('a.example.com/', [], { headers })).rejects.toThrow('invalid header');
  expect(sent).toHaveLength(1);
});
