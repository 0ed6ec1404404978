import { expect } from '@playwright/test';
import { sharedDemo } from '../support/container';
import { seedProgram } from '../support/programs';
import { test } from './phone';
import { engines } from './start-engine';

const inProgram = (text) => ({ text, inProgram: true });
const nodeOf = (selector) => ({ selector, inProgram: true });

/** Opens a released program of its own, in a container on the sample superapp's origin. */
async function openProgram(cast, phone, files) {
  const { superapp, appid, addVersion } = await seedProgram(cast);
  const { url: server, superapp: sample } = await sharedDemo();

  await addVersion('1.0.0', 'live', files);
  await phone.open(`${sample.backendUrl}/app.js`);

  await phone.driver.executeScript(
    `const [{ server, superappId, appid }] = arguments;
    document.body.innerHTML = '<main style="position:absolute;top:0;left:0;width:375px;height:600px"></main>';

    return import(server + '/runtime/container.js').then(async ({ createContainer }) => {
      const { keys } = await (await fetch(server + '/device/v1/superapps/' + superappId + '/keys')).json();

      await createContainer({ server, superappId, keys, element: document.querySelector('main') }).open(appid);
    });`,
    { server, superappId: superapp.id, appid },
  );
}

for (const [index, engine] of Object.keys(engines).entries()) {
  test.describe(engine, () => {
    test.use({ engine });

    test('a user finds the shop in the storefront, signs in and buys', async ({ cast, phone }) => {
      const { superapp, programs, people } = await sharedDemo();
      const { api } = await cast.signedIn(people.owner);
      const orders = async () =>
        (await api.orders.list.query({ scopeId: programs.shop.appid })).items;
      const before = (await orders()).map(({ id }) => id);

      await phone.open(superapp.backendUrl);
      await phone.see({ selector: 'input[type=search]' });

      // A user of this engine's own, who has bought nothing yet.
      await phone.driver.executeScript((place) => {
        Object.assign(document.querySelector('select'), { selectedIndex: place }).dispatchEvent(
          new Event('change'),
        );
      }, index + 1);

      await phone.tap({ selector: 'input[type=search]' });
      phone.send('type', 'tea shop');
      await expect
        .poll(() => phone.see({ selector: 'section' }))
        .not.toContain('Sample Catch Game');
      await phone.tap({ text: 'Sample Tea Shop' });

      await phone.tap(inProgram('Tea club'));
      await phone.tap(inProgram('Sign in'));
      await phone.tap(inProgram('Buy'));

      await phone.tap({ text: 'Pay' });
      await phone.see(inProgram('Yours'));

      const made = (await orders()).filter(({ id }) => !before.includes(id));
      expect(made).toMatchObject([{ status: 'delivered' }]);
    });

    test('a page scrolls, and keeps its place and goes on scrolling when it grows', async ({
      cast,
      phone,
    }) => {
      await openProgram(cast, phone, {
        'pages/home/home.wxml': `<view wx:for="{{rows}}" wx:key="*this" style="height:50px">Row {{index}}</view>
          <view id="grown" style="position:fixed;top:0">{{rows}} rows</view>`,
        'pages/home/home.js': `Page({ data: { rows: 30 }, onReachBottom() { this.setData({ rows: 60 }); } });`,
      });
      const scrolled = () => phone.read(nodeOf('.wx-page-scroller'), (one) => one.scrollTop);
      const scrollOn = async () => {
        phone.wheelDown(3);
        return scrolled();
      };

      await phone.point(inProgram('Row 4'));
      await expect.poll(scrollOn, { intervals: [200] }).toBeGreaterThan(900);
      await phone.see(inProgram('60 rows'));

      expect(await scrolled()).toBeGreaterThan(900);
      await expect.poll(scrollOn, { intervals: [200] }).toBeGreaterThan(2000);
    });

    test('text, a switch and a scroll-view take input, and a form sends it', async ({
      cast,
      phone,
    }) => {
      await openProgram(cast, phone, {
        'pages/home/home.wxml': `<form bindsubmit="send">
            <input name="title" bindinput="shout" value="{{title}}"/>
            <textarea name="note" style="height:60px"/>
            <switch name="isOn"/>
            <button form-type="submit">Send</button>
          </form>
          <scroll-view scroll-y style="height:100px" bindscrolltolower="end">
            <view style="height:80px">Top</view><view style="height:300px"/>
          </scroll-view>
          <view>{{said}}</view>`,
        'pages/home/home.js': `Page({
          shout({ detail }) { this.setData({ said: detail.value.toUpperCase() }); },
          send({ detail: { value } }) { this.setData({ said: [value.title, value.note, value.isOn].join('|') }); },
          end() { this.setData({ said: 'The end' }); },
        });`,
      });

      await phone.tap(nodeOf('wx-input'));
      phone.send('type', 'green tea');
      await phone.see(inProgram('GREEN TEA'));

      await phone.tap(nodeOf('wx-textarea'));
      phone.send('type', 'no milk');
      await phone.tap(nodeOf('wx-switch'));
      await phone.tap(inProgram('Send'));
      await phone.see(inProgram('green tea|no milk|true'));

      await phone.point(inProgram('Top'));
      phone.wheelDown(20);
      await phone.see(inProgram('The end'));
    });

    test('the sample game draws, and its basket follows a finger', async ({ phone }) => {
      const { superapp } = await sharedDemo();
      const canvas = nodeOf('canvas');

      await phone.open(superapp.backendUrl);
      await phone.tap({ text: 'Sample Catch Game' });

      const { width, height } = await phone.boxOf(canvas);
      const isBasketAt = async (x) =>
        (await phone.colourIn(canvas, { x, y: height - 89 })) === '127,224,195';

      await expect.poll(() => isBasketAt(width / 2)).toBe(true);
      await phone.tap(canvas, { x: 60, y: height - 200 });
      await expect.poll(() => isBasketAt(60)).toBe(true);
    });
  });
}
