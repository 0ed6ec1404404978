import { expect, test } from 'vitest';
import { MINUTE } from '@/server/core/clock';
import { newId } from '@/server/core/db/ids';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { crashOf, launch, report } from '@/server/testing/events';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { maxMessagesPerSite } from './group-index';
import { listCrashes, resolveCrash } from './manage-crashes';
import { tellRegression } from './tell-regression';
import { wordingOf } from './wording';

const { platform, clock } = await startTestPlatform();

const stackOf = (message, ...frames) =>
  [message, ...frames, 'Ur (<runtime>:12:3071)'].join('\n    at ');

/** A program whose versions were released in this order. */
async function released(...versions) {
  const tenant = await addTenant(platform);
  const { appid, developer } = tenant;
  for (const version of versions) await addVersion(platform, tenant, version, 'live');

  const groups = async () => (await listCrashes(platform, developer, { appid, limit: 100 })).items;

  async function send(version, message, stack) {
    clock.advance(MINUTE);
    const at = clock.now().toISOString();
    await report(platform, tenant, [crashOf(launch({ version, at }), { message, stack })]);
  }

  return {
    ...tenant,
    groups,
    send,
    throws: (version, message, ...frames) => send(version, message, stackOf(message, ...frames)),
    /** The group that was seen last comes first. */
    states: async () => (await groups()).map(({ status, events }) => `${status} ${events}`),
    resolveLast: async () => resolveCrash(platform, developer, { crashId: (await groups())[0].id }),
  };
}

const noId = "TypeError: Cannot read properties of undefined (reading 'id')";

test.for([
  [noId, "TypeError: undefined is not an object (evaluating 'e.data.id')"],
  [noId, 'TypeError: can\'t access property "id", e.data is undefined'],
  ['TypeError: callback is not a function', 'TypeError: t is not a function'],
  [
    'TypeError: cart.add is not a function',
    "TypeError: e.add is not a function. (In 'e.add(n.id)', 'e.add' is undefined)",
  ],
  ['ReferenceError: total is not defined', "ReferenceError: Can't find variable: total"],
  ['Error: /cart?user=ann failed', 'Error: /cart?user=bo&n=2 failed'],
  ['Error: Order 17 of a@shop.test failed', 'Error: Order 4,211 of b.c@shop.test failed'],
])('“%s” is the same fault as “%s”', ([one, another]) => {
  expect(wordingOf(one)).toBe(wordingOf(another));
});

test.for([
  [noId, noId.replace("'id'", "'name'")],
  ['TypeError: cart.add is not a function', 'TypeError: cart.empty is not a function'],
  ['{"errMsg":"request:fail timeout"}', '{"errMsg":"login:fail"}'],
])('“%s” is another fault than “%s”', ([one, another]) => {
  expect(wordingOf(one)).not.toBe(wordingOf(another));
});

test('a crash at the top level regresses when it moves or is minified, and the team is told once', async () => {
  const program = await released('1.0.0', '1.1.0', '1.2.0');
  const told = async () =>
    (await listNotifications(platform, program.developer, {})).items.filter(
      ({ type }) => type === 'crash_regressed',
    );
  await program.throws('1.0.0', noId, 'Object.<anonymous> (app.js:2:14)');
  const [{ id: crashId }] = await program.groups();

  for (const [count, version, place] of [
    [1, '1.1.0', '7:14'],
    [2, '1.2.0', '1:212'],
  ]) {
    await program.resolveLast();
    await program.throws(version, noId, `Object.<anonymous> (app.js:${place})`);
    expect(await program.states()).toEqual([`regressed ${count + 1}`]);

    await tellRegression(platform, { crashId });
    await tellRegression(platform, { crashId });
    expect(await told()).toHaveLength(count);
  }
  expect((await told())[0]).toMatchObject({
    path: `/programs/${program.appid}/crashes/${crashId}`,
  });
});

test('two messages of one function are two groups, and so is one message from two places', async () => {
  const program = await released('1.0.0');
  const failures = [
    ['Error: coupon expired', 'pay (pages/cart/cart.js:4:11)'],
    ['Error: card declined', 'pay (pages/cart/cart.js:4:11)'],
    [noId, 'success (pages/cart/cart.js:10:21)'],
    [noId, 'success (pages/cart/cart.js:18:21)'],
    [noId, 'utils/min.js:1:300'],
    [noId, 'utils/min.js:1:950'],
  ];

  for (const failure of [...failures, ...failures]) await program.throws('1.0.0', ...failure);
  expect(await program.states()).toEqual(Array(6).fill('open 2'));
});

test('a fixed fault is not reopened by its unfixed twin, or by another function', async () => {
  const program = await released('1.0.0', '1.1.0');
  await program.throws('1.0.0', noId, 'success (pages/cart/cart.js:18:21)');
  await program.throws('1.0.0', noId, 'success (pages/cart/cart.js:10:21)');
  await program.resolveLast();

  await program.throws('1.1.0', noId, 'success (pages/cart/cart.js:11:21)');
  await program.throws('1.1.0', noId, 'refund (pages/cart/cart.js:10:21)');
  expect(await program.states()).toEqual(['open 1', 'open 2', 'resolved 1']);
});

test('one fault is one group in V8 and in JavaScriptCore', async () => {
  const program = await released('1.0.0');

  await program.throws('1.0.0', noId, 'Object.pay (https://a.test/v1/pages/cart/cart.js?h=1:12:5)');
  await program.send(
    '1.0.0',
    "TypeError: undefined is not an object (evaluating 'order.id')",
    'pay@app://host/pages/cart/cart.js:12:17\nmap@[native code]',
  );
  expect(await program.states()).toEqual(['open 2']);
});

test('a message that differs for every user does not use up the groups', async () => {
  const program = await released('1.0.0');

  const crashes = Array.from({ length: maxMessagesPerSite + 5 }, (_, n) => {
    const message = `Error: no user ${'x'.repeat(n + 1)}`;
    const at = new Date(clock.now() - MINUTE + n).toISOString();
    return crashOf(launch({ at }), { message, stack: stackOf(message, 'find (app.js:3:9)') });
  });
  while (crashes.length > 0) await report(platform, program, crashes.splice(0, 9));

  const groups = await program.groups();
  expect(groups).toHaveLength(maxMessagesPerSite + 1);
  expect(groups[0]).toMatchObject({ isOverflow: true, events: 5 });
});

test('a crash regresses in a hotfix with a lower number, and not in what came before', async () => {
  const program = await released('1.0.0', '2.0.0', '1.0.1');
  const throwIn = (version) => program.throws(version, noId, 'pay (app.js:3:9)');

  await throwIn('2.0.0');
  await program.resolveLast();
  await throwIn('1.0.0');
  expect(await program.states()).toEqual(['resolved 2']);

  await throwIn('1.0.1');
  expect(await program.groups()).toMatchObject([
    { status: 'regressed', firstVersion: '1.0.0', lastVersion: '1.0.1' },
  ]);

  await program.resolveLast();
  await throwIn('2.0.0');
  expect(await program.states()).toEqual(['resolved 4']);
});

test('groups as schema 0014 stored them are found by their samples, and keep their state', async () => {
  const program = await released('1.0.0', '1.1.0');
  const stored = [
    ['5b0c1f6de2a94c7781d3f0a6b9e4c215', 'resolved', noId, 'Object.<anonymous> (app.js:2:14)'],
    ['9e27a4c0d1b8435fa6c3e7d90f1b2a48', 'open', 'Error: coupon expired', 'pay (cart.js:4:11)'],
    ['c41d7e09a3b2486fb5d80e1c7a9f3d62', 'resolved', 'Error: no stock', 'add (cart.js:9:11)'],
    ['other crash', 'open', 'Error: one of many', 'many (cart.js:20:1)'],
  ];
  const ids = stored.map(() => newId('crs'));
  const at = clock.now().toISOString();

  for (const [index, [fingerprint, status, message, frame]] of stored.entries()) {
    const isResolved = status === 'resolved';
    await platform.db.$client`
      insert into crash_groups (id, appid, fingerprint, kind, status, events, devices, first_at, last_at,
        first_version, last_version, message, stack, resolved_at, resolved_after_version)
      values (${ids[index]}, ${program.appid}, ${fingerprint}, 'crash', ${status}, 7, 3, ${at}, ${at},
        '1.0.0', '1.0.0', ${message}, ${stackOf(message, frame)}, ${isResolved ? at : null}, ${isResolved ? '1.0.0' : null})`;
  }

  await program.throws('1.1.0', noId, 'Object.<anonymous> (app.js:7:14)');
  await program.throws('1.0.0', 'Error: coupon expired', 'pay (cart.js:4:11)');
  await program.throws('1.0.0', 'Error: no stock', 'add (cart.js:9:11)');

  expect((await program.groups()).reverse()).toMatchObject([
    { id: ids[3], status: 'open', events: 7, isOverflow: true },
    { id: ids[0], status: 'regressed', events: 8 },
    { id: ids[1], status: 'open', events: 8 },
    { id: ids[2], status: 'resolved', events: 8 },
  ]);
});
