import { expect } from '@playwright/test';
import { callingPage, expectAsked, nextTold, noteCalls, outcomeOf } from './support/calling';
import { onePage, test } from './support/stage';

const calls = {
  Chat: () => wx.openCustomerServiceChat({ corpId: 'c1', extInfo: { url: 'https://a.example/' } }),
  Script: () => wx.openCustomerServiceChat({ extInfo: { url: 'javascript:void 0' } }),
  Twice: () => wx.openCustomerServiceChat().then(() => wx.openCustomerServiceChat()),
  Usable: () => ['openCustomerServiceChat', 'button.open-type.contact'].map(wx.canIUse),
};
const template = `<button open-type="contact" session-from="order 7" show-message-card="{{true}}"
  send-message-title="Tea" send-message-img="tea.svg" bindcontact="tell">Ask us</button>`;
const files = onePage(callingPage(calls, { template }), { 'tea.svg': '<svg/>' });
const hooks = noteCalls({ openCustomerServiceChat: { page: 'order?id=7', agent: 'secret' } });

test('a contact button and the API open the superapp’s chat, once for each tap', async ({
  stage,
  page,
}) => {
  await stage.run(files, { hooks, launchOptions: { path: 'home?id=3' } });

  const name = 'openCustomerServiceChat';
  const plain = { name, appid: stage.manifest.id, url: '', corpId: '', sessionFrom: '' };

  await stage.tap('Ask us');
  expect(await nextTold(page)).toEqual({
    type: 'contact',
    detail: { errMsg: 'contact:ok', path: '/order', query: { id: '7' } },
  });
  expect((await outcomeOf(stage, 'Chat')).errMsg).toBe(`${name}:ok`);
  expect((await outcomeOf(stage, 'Script')).errMsg).toContain('extInfo.url should be https');
  expect((await outcomeOf(stage, 'Twice')).errMsg).toContain('user TAP gesture');
  expect(await outcomeOf(stage, 'Usable')).toEqual([true, true]);

  await expectAsked(
    page,
    {
      ...plain,
      sessionFrom: 'order 7',
      card: { title: 'Tea', path: 'home', query: 'id=3', image: '<svg/>' },
    },
    { ...plain, corpId: 'c1', url: 'https://a.example/' },
    plain,
  );
});

test('without the hook or the grant, the chat fails and canIUse says so', async ({
  stage,
  page,
}) => {
  const apis = { restricted: ['openCustomerServiceChat'], granted: [] };

  await stage.open(files);

  for (const [reason, options] of Object.entries({
    'not supported': {},
    'no permission': { hooks, manifest: { apis } },
  })) {
    await stage.launch(options);
    expect(await outcomeOf(stage, 'Usable')).toEqual([false, false]);
    expect((await outcomeOf(stage, 'Chat')).errMsg).toContain(reason);
    expect((await outcomeOf(stage, 'Ask us')).detail.errMsg).toContain(`contact:fail ${reason}`);
    await expectAsked(page);
  }
});
