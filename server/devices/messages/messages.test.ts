import { expect, test } from 'vitest';
import { MINUTE } from '@/server/core/clock';
import { addConnectedTenant, userTwo } from '@/server/testing/connected-tenant';
import { attemptWaiting } from '@/server/testing/deliveries';
import { startTestPlatform } from '@/server/testing/test-platform';
import {
  getDelivery,
  listProgramDeliveries,
  listSuperappDeliveries,
} from '@/server/workflow/deliveries/manage-deliveries';
import { fitsField } from './field-rules';
import { addProgramTemplate } from './program-templates';
import { createLibraryTemplate, retireLibraryTemplate } from './template-library';
import { exampleValue, fieldTypes } from './vocabulary';

const { platform } = await startTestPlatform();

async function withTemplate(kind) {
  const tenant = await addConnectedTenant(platform);
  const fields = [
    { label: 'Item', type: 'thing' },
    { label: 'State', type: 'enum', options: ['Ready', 'Late'] },
  ];
  const { id: libraryId } = await createLibraryTemplate(platform, tenant.admin, {
    ...tenant,
    title: 'Order',
    kind,
    fields,
  });
  const template = {
    appid: tenant.appid,
    libraryId,
    keys: ['enum2', 'thing1'],
    purpose: 'Pick-up',
  };
  const { id: templateId } = await addProgramTemplate(platform, tenant.developer, template);

  const { openid } = await tenant.logIn();
  const message = {
    touser: openid,
    template_id: templateId,
    data: { thing1: { value: 'Tea' }, enum2: { value: 'Ready' } },
  };

  return {
    ...tenant,
    libraryId,
    answer: (answer) => tenant.device('/subscriptions', { answers: [{ templateId, answer }] }),
    send: async (changes) =>
      (await tenant.withToken('/cgi-bin/message/subscribe/send', { ...message, ...changes }))
        .errcode,
  };
}

test('each one-time consent allows one message, however many are sent at once', async () => {
  const { answer, send } = await withTemplate('one_time');
  expect(await send()).toBe(43101);

  for (const given of ['accept', 'reject', 'accept']) await answer(given);
  const errcodes = await Promise.all(Array.from({ length: 10 }, () => send()));

  expect(errcodes.sort()).toEqual([0, 0, ...Array(8).fill(43101)]);
});

test('a long-term consent holds until the user cancels it or the template is retired', async () => {
  const { answer, send, admin, libraryId } = await withTemplate('long_term');

  expect((await answer('accept')).json.templates).toMatchObject([
    { subscribed: true, labels: ['State', 'Item'] },
  ]);
  expect([await send(), await send()]).toEqual([0, 0]);

  await retireLibraryTemplate(platform, admin, { libraryId, retired: true });
  expect(await send()).toBe(40037);
  await retireLibraryTemplate(platform, admin, { libraryId, retired: false });

  await answer('cancel');
  expect(await send()).toBe(43101);
});

test('a refused message does not use up the consent', async () => {
  const tenant = await withTemplate('one_time');
  const foreign = await withTemplate('one_time');
  const { answer, send } = tenant;
  await answer('accept');

  expect(await send({ touser: (await foreign.logIn()).openid })).toBe(40003);
  expect(await send({ touser: (await tenant.logIn(userTwo)).openid })).toBe(43101);
  expect(await send({ template_id: 'tpl_other' })).toBe(40037);
  expect(await send({ data: { thing1: { value: 'Tea' } } })).toBe(47003);
  expect(await send({ data: { thing1: { value: 'Tea' }, enum2: { value: 'Lost' } } })).toBe(47003);
  expect(await send({ data: null })).toBe(47003);
  expect(await send({ lang: 'fr' })).toBe(40097);
  expect(await send({ page: null })).toBe(0);
});

test("a message is retried for a day, and its log, with the user's id, is closed to the team", async () => {
  const tenant = await withTemplate('one_time');
  const { admin, owner } = tenant;
  await tenant.answer('accept');
  await tenant.send();
  await tenant.backend.close();

  const [{ id: deliveryId }] = (await listSuperappDeliveries(platform, admin, tenant)).items;
  let waited = 0;
  while ((await attemptWaiting(platform, tenant)).length > 0) {
    const { nextAttemptAt, attempts } = await getDelivery(platform, admin, { deliveryId });
    if (nextAttemptAt) waited += nextAttemptAt - attempts[0].at;
  }

  const { attempts } = await getDelivery(platform, admin, { deliveryId });
  expect([attempts.length, waited / MINUTE]).toEqual([16, 24 * 60 + 4]);
  expect(attempts[0].request.headers['TC-Signature']).toBe('hidden');

  expect((await listProgramDeliveries(platform, owner, tenant)).items).toEqual([]);
  await expect(getDelivery(platform, owner, { deliveryId })).rejects.toMatchObject({
    code: 'not_found',
  });
});

test.for([
  ['thing', ['🍵'.repeat(20), 'A, b!'], ['x'.repeat(21), 'a\nb', ' ']],
  ['number', ['12', '0.5'], ['1,2', '1'.repeat(33)]],
  ['letter', ['abc'], ['a1']],
  ['symbol', ['%+'], ['a', '!!!!!!']],
  ['character_string', ['NO-12/a'], ['号']],
  [
    'time',
    ['15:01', '2019年10月1日 15:01', '09:00~18:00', '2026-01-31 09:00:00'],
    ['25:00', 'noon'],
  ],
  [
    'date',
    ['2026-01-31', '2019年10月1日~2019年10月7日', '2026/1/2 09:00 ~ 10:00'],
    ['2026-13-01', '15:01'],
  ],
  ['amount', ['¥12.50', '$1,000', '8元'], ['12345678901', 'free']],
  ['phone_number', ['+86-0766-66888866'], ['call me', '1'.repeat(18)]],
  ['car_number', ['粤A8Z888挂'], ['ABCDEFGHI']],
  ['name', ['张三', 'x'.repeat(20)], ['张'.repeat(11), 'R2']],
  ['phrase', ['配送中'], ['done', '一二三四五六']],
])('a %s field takes what WeChat takes', ([type, good, bad]) => {
  expect([...good, ...bad].filter((value) => fitsField({ type }, value))).toEqual(good);
});

test.for(fieldTypes)('the example of a %s field can be sent', (type) => {
  const field = { type, options: ['Open'] };

  expect(fitsField(field, exampleValue(field))).toBe(true);
});

test('an option that is an empty text counts as left out', async () => {
  const { answer, send } = await withTemplate('one_time');
  await answer('accept');

  expect(await send({ lang: 'fr' })).toBe(40097);
  expect(await send({ page: '', lang: '', miniprogram_state: '' })).toBe(0);
});
