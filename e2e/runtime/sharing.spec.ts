import { expect } from '@playwright/test';
import { callingPage, expectAsked, nextTold, outcomeOf } from './support/calling';
import { onePage, test, unit } from './support/stage';

const hooks = () => {
  window.asked = [];

  const shareAppMessage = ({ title, link, image }) => {
    const parameters = Object.fromEntries(new URL(link).searchParams);

    window.asked.push({
      title,
      ...parameters,
      ...(image && { image: new TextDecoder().decode(image) }),
    });
  };

  return { services: { launchLink: 'sample://open?via=chat', native: { shareAppMessage } } };
};
const options = { hooks, manifest: { id: 'teas', name: 'Teas' } };
const ofLink = { via: 'chat', appid: 'teas' };

async function shareByMenu(stage) {
  await stage.front.getByRole('button', { name: 'Menu' }).click();
  await stage.frame.getByRole('dialog').getByRole('button', { name: 'Share' }).click();
}

test('a page is shared from the menu and from a button, as its handler describes it', async ({
  stage,
  page,
}) => {
  const methods = `onShareAppMessage({ from, target }) {
    const first = { title: 'First', imageUrl: 'missing.png' };
    const later = { title: from, path: '/plain?id=2', imageUrl: 'card.svg' };

    if (from === 'menu') return undefined;
    return { ...first, promise: target.dataset.fails ? Promise.reject() : Promise.resolve(later) };
  }`;
  const template = `<button open-type="share">Later</button>
    <button open-type="share" data-fails="1">Failing</button>`;
  const calls = {
    Hide: () => wx.hideShareMenu(),
    Show: () => wx.showShareMenu(),
    Private: () => wx.updateShareMenu({ isPrivateMessage: true }),
    Plain: () => wx.navigateTo({ url: '/plain' }).then(() => {}),
  };
  const files = {
    'app.json': { pages: ['home', 'plain'] },
    'card.svg': '<svg/>',
    ...unit('plain'),
  };
  const menu = stage.front.getByRole('button', { name: 'Menu' });

  await stage.run(onePage(callingPage(calls, { template, methods }), files), {
    ...options,
    launchOptions: { path: 'home?id=a%20b' },
  });

  await shareByMenu(stage);
  await expectAsked(page, { ...ofLink, title: 'Teas', page: 'home', query: 'id=a%20b' });
  await stage.tap('Later');
  await expectAsked(page, {
    ...ofLink,
    title: 'button',
    page: 'plain',
    query: 'id=2',
    image: '<svg/>',
  });
  await stage.tap('Failing');
  await expectAsked(page, { ...ofLink, title: 'First', page: 'home', query: 'id=a%20b' });

  await outcomeOf(stage, 'Hide');
  await expect(menu).toHaveCount(0);
  await outcomeOf(stage, 'Show');
  await expect(menu).toHaveCount(1);
  expect((await outcomeOf(stage, 'Private')).errMsg).toContain('fail not supported');

  await outcomeOf(stage, 'Plain');
  await expect(stage.front.getByRole('button', { name: 'Settings' })).toBeVisible();
  await expect(menu).toHaveCount(0);
});

test('a game shares once for each tap, and describes itself to the menu', async ({
  stage,
  page,
}) => {
  const script = () => {
    const share = () => wx.shareAppMessage({ title: 'Beat me', query: 'score=9' });

    wx.showShareMenu();
    wx.onShareAppMessage(() => ({ title: 'Play', query: 'from=menu' }));
    share().catch(console.info);
    wx.onTouchStart(() => share().then(share).catch(console.info));
  };
  const refusal = { errMsg: 'shareAppMessage:fail can only be invoked by user TAP gesture' };

  await stage.run({ 'game.json': {}, 'game.js': script }, options);
  expect(await nextTold(page)).toEqual(refusal);

  await page.mouse.click(100, 300);
  expect(await nextTold(page)).toEqual(refusal);
  await expectAsked(page, { ...ofLink, title: 'Beat me', query: 'score=9' });

  await shareByMenu(stage);
  await expectAsked(page, { ...ofLink, title: 'Play', query: 'from=menu' });
});

test('a superapp that restricts sharing gets no call', async ({ stage, page }) => {
  const parts = {
    template: '<button open-type="share" bindshare="tell">Pass on</button>',
    methods: 'onShareAppMessage() {}',
  };

  await stage.run(onePage(callingPage({}, parts)), {
    hooks,
    manifest: { apis: { restricted: ['shareAppMessage'], granted: [] } },
  });
  expect((await outcomeOf(stage, 'Pass on')).detail.errMsg).toContain('has not granted');
  await expect(stage.front.getByRole('button', { name: 'Menu' })).toHaveCount(0);
  await expectAsked(page);
});
