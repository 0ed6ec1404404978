import { expect, test } from 'vitest';
import { readCustomEvent } from './custom-event';
import { supportCodeOf } from './support-code';
import { timelineEntryOf } from './timeline';

const call = { type: 'network', kind: 'request', method: 'GET', status: 200, durationMs: 5 };

test.for([
  ['https://ann:secret@shop.example:8443/a/b?token=1#x', 'shop.example:8443', '/a/b'],
  ['https://shop.example/cart;jsessionid=1/list', 'shop.example', '/cart/list'],
  ['wss://shop.example?token=1', 'shop.example', '/'],
  ['data:text/plain,secret', '(invalid)', '/'],
  ['/login?password=1', '(invalid)', '/'],
])('of %s only the host and the path are kept', ([url, host, path]) => {
  expect(timelineEntryOf({ ...call, url })).toEqual({
    ...{ type: 'request', method: 'GET', status: 200, durationMs: 5 },
    ...{ host, path },
  });
});

test.for([
  ['a picture', { ...call, kind: 'media', url: 'https://shop.example/a.png' }],
  ['a plug-in’s request', { ...call, url: 'https://shop.example/', plugin: { alias: 'card' } }],
  ['a forged level', { type: 'log', level: 'fatal', message: 'x' }],
  ['a forged message', { type: 'log', level: 'info', message: { secret: 1 } }],
  ['a forged name', { type: 'analytics', name: {}, data: {} }],
])('%s is left out', ([, event]) => {
  expect(timelineEntryOf(event)).toBeUndefined();
});

test.for(['login', 'tradePay'])('%s is a failure where the container lacks it', (name) => {
  expect(timelineEntryOf({ type: 'unsupported', name }).message).toBe(
    `${name} failed: not_supported`,
  );
});

const numbered = (length) => Object.fromEntries(Array.from({ length }, (_, key) => [key, key]));

test.for([
  [
    { tea: 'green', cups: 0, hot: false, note: undefined },
    { tea: 'green', cups: 0, hot: false },
  ],
  [null, {}],
  [{ cart: [1], cups: 2 }, { cups: 2 }, /"cart" was left out/],
  [JSON.parse('{"__proto__": 1, "cups": 2}'), { cups: 2 }, /"__proto__" was left out/],
  [{ total: Number.NaN }, {}, /"total" was left out/],
  [{ note: `${'a'.repeat(199)}🍵` }, { note: 'a'.repeat(199) }, /"note" was cut to 200/],
  [{ ['k'.repeat(65)]: 1 }, { ['k'.repeat(64)]: 1 }, /name was cut to 64/],
  [numbered(21), numbered(20), /first 20/],
  ['tea', {}, /must be an object/],
])(
  'a custom event keeps what can be counted, and says what it does not (%#)',
  ([given, data, why]) => {
    const problems = [];

    expect(readCustomEvent('pay', given, (one) => problems.push(one))).toEqual({
      name: 'pay',
      data,
    });
    expect(problems).toEqual(why ? [expect.stringMatching(why)] : []);
  },
);

test('a support code is the first 12 digits of a launch’s id', () => {
  expect(supportCodeOf('3f2a91bc-77d0-4c1e-9a55-0123456789ab')).toBe('3F2A-91BC-77D0');
});
