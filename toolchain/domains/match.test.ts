import fc from 'fast-check';
import { expect, test } from 'vitest';
import { judgeUrl } from './match';
import { formatPattern, readHostAndPort } from './pattern';

const policy = {
  request: [
    'api.example.com',
    '*.cdn.example.com',
    'alt.example.com:8443',
    'a.bad.example',
    'app.localhost',
  ],
  socket: ['live.example.com'],
  upload: [],
  download: [],
  webView: [],
  allowed: ['shared.example.org', '127.0.0.1:4200'],
  blocked: ['bad.example', 'ads.cdn.example.com'],
};

test.for([
  [' HTTPS://API.Example.com:443/v1?x=1#y ', 'api.example.com'],
  ['wss://live.example.com:8443/', 'live.example.com:8443'],
  ['//example.com.', 'example.com'],
  ['ｅｘａｍｐｌｅ。ｃｏｍ：８０８０', 'example.com:8080'],
  ['*.Bücher.example', '*.xn--bcher-kva.example'],
  ['http://192.0.2.1:8080/x', '192.0.2.1:8080'],
  ['[::1]:8080', '[::1]:8080'],
])('%j is read as %s', ([text, pattern]) => {
  expect(formatPattern(readHostAndPort(text))).toBe(pattern);
});

test.for([
  '',
  'ftp://example.com',
  'me@example.com',
  'a.*.example.com',
  '*',
  'a..b',
  'a.com:0',
  'a.com:99999',
  '-a.com',
  '7',
  '12.5',
  '010.0.0.1',
  'a.com:8443\0',
])('%j is no domain', (text) => {
  expect(readHostAndPort(text)).toBeNull();
});

test.for([
  ['request', 'https://API.example.com.:443/x', 'listed'],
  ['request', 'https://a.b.cdn.example.com', 'listed'],
  ['request', 'https://alt.example.com:8443', 'listed'],
  ['socket', 'wss://live.example.com', 'listed'],
  ['upload', 'https://shared.example.org', 'allowed_for_all'],
  ['request', 'http://127.0.0.1:4200/login', 'allowed_for_all'],
  ['request', 'https://cdn.example.com', 'not_listed'],
  ['request', 'https://xcdn.example.com', 'not_listed'],
  ['request', 'https://api.example.com.other.example', 'not_listed'],
  ['request', 'https://api.example.com@other.example', 'not_listed'],
  ['request', 'https://other.example\\@api.example.com', 'not_listed'],
  ['request', 'https://alt.example.com', 'other_port'],
  ['request', 'https://api.example.com:444', 'other_port'],
  ['upload', 'https://api.example.com', 'other_kind'],
  ['request', 'http://api.example.com', 'wrong_scheme'],
  ['request', 'http://shared.example.org', 'wrong_scheme'],
  ['request', 'http://app.localhost', 'wrong_scheme'],
  ['socket', 'https://live.example.com', 'wrong_scheme'],
  ['request', 'https://a.bad.example', 'blocked'],
  ['request', 'https://x.ADS.cdn.example.com.:9/', 'blocked'],
  ['request', 'data:text/plain,x', 'not_a_url'],
])('%s to %s: %s', ([kind, url, reason]) => {
  const passes = reason === 'listed' || reason === 'allowed_for_all';

  expect(judgeUrl(policy, kind, url)).toMatchObject({ passes, reason });
});

test('whatever is listed passes, until it is blocked', () => {
  const listed = fc.tuple(fc.domain(), fc.constantFrom('', ':443', ':8443'));

  const holds = fc.property(listed, ([host, port]) => {
    const pattern = formatPattern(readHostAndPort(host + port));
    const own = { ...policy, request: [pattern], allowed: [pattern], blocked: [] };
    const url = `https://${host.toUpperCase()}${port}/path`;

    expect(judgeUrl(own, 'request', url).passes).toBe(true);
    expect(judgeUrl({ ...own, blocked: [pattern] }, 'request', url).reason).toBe('blocked');
  });
  fc.assert(holds, { seed: 3, numRuns: 200 });
});
