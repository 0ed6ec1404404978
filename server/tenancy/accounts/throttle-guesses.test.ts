import { stat } from 'node:fs/promises';
import { expect, test, vi } from 'vitest';
import { traceClient } from '@/server/core/network/client-address';
import { listNotifications } from '@/server/tenancy/notifications/read-notifications';
import { addPerson, auditOf, password, race, uniqueEmail } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { confirmIdentity } from './confirm-identity';
import { hashPassword } from './passwords';
import { resumeSession, signIn } from './sessions';
import { checkGuess } from './throttle-guesses';

vi.setConfig({ testTimeout: 60_000 });

const { platform } = await startTestPlatform();
const operator = await addPerson(platform, 'Operator', { platformAdmin: true });

function from(remoteAddress, forwarded) {
  const request = { socket: { remoteAddress }, headers: { 'x-forwarded-for': forwarded } };
  return { type: 'anonymous', ...traceClient(request, platform.settings) };
}

/** Wrong guesses, one after another and without the cost of hashing. Returns how many were checked. */
async function guess(times, guesserOf) {
  let checked = 0;
  for (let n = 0; n < times; n++) {
    await checkGuess(platform, guesserOf(n), async () => !++checked).catch((error) =>
      expect(error.code).toBe('too_many_guesses'),
    );
  }
  return checked;
}

const enter = (actor, { email }, more) =>
  race(1, () => signIn(platform, actor, { email, password, ...more }));

async function noticesOf(person) {
  return (await listNotifications(platform, person, {})).items.map(({ params }) => params);
}

test('the addresses of one IPv6 /64 are one source, which cannot lock an account', async () => {
  const person = await addPerson(platform, 'Target');
  const { email } = person;

  expect(await guess(60, (n) => ({ email, actor: from(`2001:db8:1:2::${n + 1}`) }))).toBe(5);
  expect(await enter(from('2001:db8:1:3::1'), person)).toEqual({ ok: 1 });
});

test("many sources cannot lock out the owner's browser or session, and the admins are told once", async () => {
  const person = await addPerson(platform, 'Target');
  const other = await addPerson(platform, 'Other');
  const { email } = person;
  const home = from('198.51.100.1');
  const { mark, sessionId } = await signIn(platform, home, { email, password });
  const foreign = await signIn(platform, home, { email: other.email, password });

  expect(await guess(60, (n) => ({ email, actor: from(`203.0.113.${n}`) }))).toBe(50);

  for (const given of ['', foreign.mark, `x${mark}`]) {
    expect(await enter(home, person, { mark: given })).toEqual({ too_many_guesses: 1 });
  }
  expect(await enter(home, person, { mark })).toEqual({ ok: 1 });
  await confirmIdentity(platform, await resumeSession(platform, sessionId), { password });

  expect(await noticesOf(operator)).toEqual([{ kind: 'account', name: email }]);
  expect(await noticesOf(person)).toEqual([{ kind: 'account', name: email }]);
  const actions = (await auditOf(platform, person.personId)).map(({ action }) => action);
  expect(actions.filter((action) => action === 'sign_in.limit')).toHaveLength(1);

  expect(await guess(9, () => ({ email, actor: home, browserId: 'stolen' }))).toBe(5);
});

test('behind a proxy that is not configured, one guesser locks nobody else out, and the admins are told', async () => {
  const person = await addPerson(platform, 'Target');
  const guesser = from('10.0.0.5', '203.0.113.200');

  expect(await guess(9, () => ({ email: person.email, actor: guesser }))).toBe(5);
  expect(await guess(110, () => ({ email: uniqueEmail(), actor: guesser }))).toBe(95);

  expect(await enter(from('10.0.0.5', '198.51.100.7'), person)).toEqual({ ok: 1 });
  expect(await noticesOf(operator)).toContainEqual({ kind: 'proxy', name: '10.0.0.5' });
});

test('a caller from outside gains no guesses by inventing addresses', async () => {
  const email = uniqueEmail();

  expect(await guess(9, (n) => ({ email, actor: from('93.184.216.34', `203.0.113.${n}`) }))).toBe(
    5,
  );
});

test("a flood of passwords waits in its own line, behind neither files nor another's password", async () => {
  const finished = [];
  const note = (name) => () => finished.push(name);

  const flood = Array.from({ length: 8 }, () =>
    hashPassword('a guess', from('203.0.113.9')).then(note('flood')),
  );
  const other = hashPassword(password, from('198.51.100.9')).then(note('other'));
  await new Promise(setImmediate);
  await Promise.all([...flood, other, stat(import.meta.filename).then(note('file'))]);

  expect(finished[0]).toBe('file');
  expect(finished.indexOf('other')).toBeLessThan(5);
});
