import { expect } from '@playwright/test';
import { callingPage, expectAsked, nextTold, outcomeOf } from './support/calling';
import { onePage, test, unit } from './support/stage';

const hooks = () => {
  window.asked = [];

  const corner = (degrees) => ({ latitude: degrees, longitude: degrees });
  const map = ({ parent, emit }) => {
    Object.assign(window, { emitFromMap: emit });
    parent.id = 'map';

    return {
      draw: (content) => Object.assign(window, { content }),
      moveTo: (camera) => window.asked.push(camera),
      fit: (points, padding) => window.asked.push({ points, padding }),
      getView: () => ({ ...corner(5), scale: 9, southwest: corner(4), northeast: corner(6) }),
      operations: { toScreenLocation: ({ latitude }) => ({ x: latitude, y: 0 }) },
      remove: () => window.asked.push('removed'),
    };
  };

  return { services: { map, native: { getLocation: () => corner(7) } } };
};

const drawnMarkers = (page) =>
  page.evaluate(() =>
    window.content.markers.map(({ id, latitude, icon }) => [
      id,
      latitude,
      new TextDecoder().decode(icon),
    ]),
  );

test('a map follows its attributes and its context, and tells of taps and moves', async ({
  stage,
  page,
}) => {
  const template = `<map wx:if="{{isShown}}" id="shops" latitude="{{latitude}}" longitude="{{longitude || 2}}" scale="12"
    markers="{{markers}}" polyline="{{lines}}" style="width: 200px; height: 100px"
    bindmarkertap="heard" bindregionchange="heard" />`;
  const methods = `
    data: {
      isShown: true,
      latitude: 1,
      markers: [{ id: 1, latitude: '1.5', longitude: 2, iconPath: 'pin.svg' }, { id: 2 }],
      lines: [{ points: [{ latitude: 1, longitude: 1 }], color: 'url(x)', width: 3 }],
    },
    onLoad() { this.map = wx.createMapContext('shops'); },
    heard: ({ type, markerId, causedBy, detail }) => console.info({ type, markerId, causedBy, detail }),`;
  const point = '{ latitude: 8, longitude: 9 }';
  const calls = {
    Centre: 'function () { return this.map.getCenterLocation() }',
    Move: 'function () { this.setData({ latitude: 3 }) }',
    Copy: 'function () { this.setData({ latitude: 5 + 1e-12, longitude: 5 }) }',
    Rearrange: `async function () {
      this.setData({ 'markers[1]': { id: 2, latitude: 2, longitude: 2 } });
      await this.map.addMarkers({ markers: [{ id: 3, latitude: 3, longitude: 3, iconPath: './pin.svg' }] });
      await this.map.removeMarkers({ markerIds: [1] });
      await this.map.translateMarker({ markerId: 2, destination: ${point} });
      return this.map.includePoints({ points: [${point}], padding: [10] });
    }`,
    Others: `async function () {
      return [await this.map.toScreenLocation(${point}), await this.map.addArc().catch((error) => error)];
    }`,
    Toggle: 'function () { this.setData({ isShown: !this.data.isShown }) }',
  };

  await stage.run(
    {
      'app.json': { pages: ['pages/shops'] },
      'app.js': 'App({})',
      'pages/pin.svg': '<svg/>',
      ...unit('pages/shops', callingPage(calls, { template, methods })),
    },
    { hooks },
  );

  await expectAsked(page, { latitude: 1, longitude: 2, scale: 12, rotate: 0, skew: 0 });
  expect(await page.locator('#map').boundingBox()).toEqual(
    await stage.front.locator('#shops').boundingBox(),
  );
  await expect.poll(() => drawnMarkers(page)).toEqual([[1, 1.5, '<svg/>']]);
  expect(await page.evaluate(() => window.content.polylines)).toMatchObject([
    { color: '', width: 3 },
  ]);
  expect(await outcomeOf(stage, 'Centre')).toMatchObject({ latitude: 5, longitude: 5 });

  // The user may have zoomed, which a new centre must not undo.
  await outcomeOf(stage, 'Move');
  await expectAsked(page, { latitude: 3, longitude: 2 });

  // The map is there already, so only the next call reaches it.
  await outcomeOf(stage, 'Copy');
  expect(await outcomeOf(stage, 'Rearrange')).toEqual({ errMsg: 'includePoints:ok' });
  await expectAsked(page, { points: [{ latitude: 8, longitude: 9 }], padding: [10, 10, 10, 10] });
  expect(await drawnMarkers(page)).toEqual([
    [2, 8, ''],
    [3, 3, '<svg/>'],
  ]);
  expect(await outcomeOf(stage, 'Others')).toEqual([
    { x: 8, y: 0, errMsg: 'toScreenLocation:ok' },
    { errMsg: 'addArc:fail not supported' },
  ]);

  await page.evaluate(() => window.emitFromMap('markertap', { markerId: 3 }));
  expect(await nextTold(page)).toMatchObject({
    type: 'markertap',
    markerId: 3,
    detail: { markerId: 3 },
  });
  await page.evaluate(() => window.emitFromMap('regionchange', { type: 'end', causedBy: 'drag' }));
  expect(await nextTold(page)).toMatchObject({
    type: 'end',
    causedBy: 'drag',
    detail: {
      type: 'end',
      scale: 9,
      centerLocation: { latitude: 5 },
      region: { northeast: { latitude: 6 } },
    },
  });

  await outcomeOf(stage, 'Toggle');
  await expectAsked(page, 'removed');
  await outcomeOf(stage, 'Toggle');
  await expectAsked(page, expect.objectContaining({ longitude: 5 }));
});

test('a map shows or goes to the user only with their consent', async ({ stage, page }) => {
  const calls = { Locate: () => wx.createMapContext('map').moveToLocation() };
  const template = '<map id="map" show-location />';
  const showsUser = () => page.evaluate(() => window.content.showLocation);
  const first = { scale: 16, rotate: 0, skew: 0 };

  await stage.run(onePage(callingPage(calls, { template })), { hooks });
  expect((await outcomeOf(stage, 'Locate')).errMsg).toContain('does not declare location.read');
  await expectAsked(page, first);
  expect(await showsUser()).toBe(false);

  await stage.launch({ hooks, manifest: { permissions: ['location.read'] } });
  const allow = page.getByRole('button', { name: 'Allow', exact: true });
  await expect(allow).toBeVisible();
  expect(await showsUser()).toBe(false);
  await allow.click();
  await expect.poll(showsUser).toBe(true);
  await outcomeOf(stage, 'Locate');
  await expectAsked(page, first, { latitude: 7, longitude: 7 });

  await stage.launch();
  await expect(stage.front.getByText('<map> is not available here')).toBeVisible();
  expect((await outcomeOf(stage, 'Locate')).errMsg).toContain('not supported');
});

test('a plug-in gets no map, ad or share in its host’s name', async ({ stage, page }) => {
  const kit = {
    'plugin.json': { publicComponents: { card: 'card' } },
    ...unit('card', {
      config: { component: true },
      script: 'Component({ methods: { tell: ({ detail }) => console.info(detail.errMsg) } })',
      template: `<map /><ad unit-id="a" binderror="tell" />
        <button open-type="share" bindshare="tell">Pass on</button>`,
    }),
  };
  const home = { config: { usingComponents: { card: 'plugin://kit/card' } }, template: '<card />' };
  const app = { pages: ['home'], plugins: { kit: { provider: 'kit' } } };
  const withAll = `() => {
    const { services } = (${hooks})();
    const note = (request) => window.asked.push(request);
    const native = { loadAd: note, showAd: note, shareAppMessage: note };
    return { services: { ...services, native, launchLink: 'sample://open' } };
  }`;

  await stage.open(onePage(home, { 'app.json': app }), { kit });
  await stage.launch({ hooks: withAll });
  expect(await nextTold(page)).toBe('operateAd:fail no ad');
  expect(await outcomeOf(stage, 'Pass on')).toContain('no permission');
  await expect(stage.front.getByText('<map> is not available here')).toBeVisible();
  await expectAsked(page);
});
