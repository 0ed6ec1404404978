import { transformSync } from 'esbuild';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '@/server/core/clock';
import { getManifest } from '@/server/devices/distribution/get-manifest';
import { crashOf, launch, report } from '@/server/testing/events';
import { send } from '@/server/testing/http';
import { addTenant, auditOf, visitor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { maxCrashGroups } from './group-index';
import { getCrash, listCrashes, reopenCrash, resolveCrash } from './manage-crashes';
import { parseStack } from './parse-stack';
import { resolveStack } from './resolve-stack';

const { platform, clock } = await startTestPlatform();

const groupsOf = async ({ appid, developer }, input) =>
  (await listCrashes(platform, developer, { appid, sort: 'events', ...input })).items;

const crash = (version, fields) =>
  crashOf(launch({ version, at: clock.now().toISOString() }), fields);

describe('a stack', () => {
  const v8 =
    'TypeError: x at 10:30\n  at Object.pay (https://a.test/v1/pages/cart/cart.js?h=1:12:5)\n  at Array.map (<anonymous>)\n  at lib/net.js:3:1';
  const webkit = 'pay@app://host/pages/cart/cart.js:40:9\nmap@[native code]\nlib/net.js:3:7';

  test('is read from V8 and from JavaScriptCore', () => {
    expect(parseStack(v8)).toEqual([
      { name: 'Object.pay', file: 'v1/pages/cart/cart.js', line: 12, column: 5 },
      { name: '', file: 'lib/net.js', line: 3, column: 1 },
    ]);
    expect(parseStack(webkit)[0]).toEqual({
      name: 'pay',
      file: 'pages/cart/cart.js',
      line: 40,
      column: 9,
    });
  });
});

test('a group counts events, devices and versions, and regresses after it was resolved', async () => {
  const tenant = await addTenant(platform);
  const { developer } = tenant;
  for (const version of ['1.0.0', '1.9.0', '1.10.0'])
    await addVersion(platform, tenant, version, 'live');

  const events = [crash('1.9.0'), crash('1.0.0'), crash('1.0.0', { type: 'error' })];
  await report(platform, tenant, events);
  await report(platform, tenant, [...events, crash('1.0.0')], { deviceId: 'device-2' });

  const groups = await groupsOf(tenant);
  expect(groups).toMatchObject([
    { kind: 'crash', events: 3, devices: 2, firstVersion: '1.0.0', lastVersion: '1.9.0' },
    { kind: 'error', events: 1, devices: 1 },
  ]);
  expect(await groupsOf(tenant, { version: '1.9.0' })).toHaveLength(1);

  const crashId = groups[0].id;
  async function statusAfter(version) {
    clock.advance(MINUTE);
    await report(platform, tenant, [crash(version)]);
    return (await getCrash(platform, developer, { crashId })).status;
  }

  await resolveCrash(platform, developer, { crashId });
  expect(await statusAfter('1.9.0')).toBe('resolved');
  expect(await statusAfter('1.10.0')).toBe('regressed');

  await resolveCrash(platform, developer, { crashId, fixed: 'now' });
  expect(await groupsOf(tenant, { status: 'unresolved' })).toHaveLength(1);
  expect(await statusAfter('1.0.0')).toBe('regressed');

  await reopenCrash(platform, developer, { crashId });
  expect(await statusAfter('1.10.0')).toBe('open');
  expect((await auditOf(platform, crashId))[0].action).toBe('crash.reopen');
});

test('a sample is resolved through a source map that devices never get', async () => {
  const source =
    'type Cart = { total: number };\n\nfunction pay(cart: Cart) {\n  throw new Error(String(cart.total));\n}\nPage({ pay });';
  const { code, map } = transformSync(source, {
    loader: 'ts',
    minify: true,
    sourcemap: true,
    sourcefile: '../../src/cart.ts',
  });

  const tenant = await addTenant(platform);
  await addVersion(platform, tenant, '1.0.0', 'live', {
    'pages/home/home.js': code,
    'pages/home/home.js.map': map,
    'app.js.map': '{ broken',
  });

  const stack = [
    `at pay (https://container.test/code/pages/home/home.js:1:${code.indexOf('new Error') + 1})`,
    'at app.js:1:1',
    'at dispatch (runtime.js:9:9)',
  ].join('\n');
  await report(platform, tenant, [crash('1.0.0', { stack })]);

  const [{ id: crashId }] = await groupsOf(tenant);
  await resolveStack(platform, { crashId });
  expect((await getCrash(platform, tenant.analyst, { crashId })).frames).toEqual([
    {
      name: 'pay',
      file: 'src/cart.ts',
      line: 4,
      column: 9,
      mapped: true,
      code: source.split('\n')[3].trim(),
    },
    { name: '', file: 'app.js', line: 1, column: 1, code: 'App({});' },
    { name: 'dispatch', file: 'runtime.js', line: 9, column: 9, outside: true },
  ]);

  const { manifest } = await getManifest(platform, visitor, tenant);
  const shipped = Object.keys(unzipSync((await send(manifest.bundleUrl)).bytes));
  expect(shipped.filter((path) => path.includes('home.js'))).toEqual(['files/pages/home/home.js']);
});

test('stacks beyond the limit share one group', async () => {
  const tenant = await addTenant(platform);

  for (let device = 0; device * 700 < maxCrashGroups; device++) {
    const events = Array.from({ length: 700 }, (_, n) =>
      crash('1.0.0', { stack: `at f (file${device}_${n}.js:1:1)` }),
    );
    await report(platform, tenant, events, { deviceId: `device-${device}` });
  }
  expect((await groupsOf(tenant))[0]).toMatchObject({ isOverflow: true, events: 100 });
});

test('a list for some days or a platform ranks groups by their events there', async () => {
  const tenant = await addTenant(platform);
  const dateOf = (daysAgo) => new Date(clock.now() - daysAgo * DAY).toISOString();
  const crashes = (message, count, daysAgo) =>
    Array.from({ length: count }, () => crash('1.0.0', { message, at: dateOf(daysAgo) }));

  await report(platform, tenant, [...crashes('Usual', 5, 3), ...crashes('Usual', 1, 1)]);
  await report(platform, tenant, crashes('Spike', 2, 1), { platform: 'android' });
  await report(platform, tenant, crashes('Later', 9, 0));

  const day = { from: dateOf(1).slice(0, 10), to: dateOf(1).slice(0, 10) };
  expect(await groupsOf(tenant, day)).toMatchObject([
    { message: 'Spike', events: 2, matchingEvents: 2 },
    { message: 'Usual', events: 6, matchingEvents: 1 },
  ]);
  expect(await groupsOf(tenant, { platform: 'android' })).toMatchObject([{ message: 'Spike' }]);

  const firstPage = { appid: tenant.appid, ...day, sort: 'events', limit: 1 };
  const { nextCursor: cursor } = await listCrashes(platform, tenant.developer, firstPage);
  expect(await groupsOf(tenant, { ...day, cursor })).toMatchObject([{ message: 'Usual' }]);
});
