import { expect } from '@playwright/test';
import sharp from 'sharp';
import { test } from './support/stage';

function unit(stem, template, script = 'Page({})', config = {}, style = '') {
  return {
    [`${stem}.axml`]: template,
    [`${stem}.js`]: script,
    [`${stem}.json`]: config,
    [`${stem}.acss`]: style,
  };
}

const app = (config = {}, script = 'App({})') => ({
  'app.json': { pages: ['home'], ...config },
  'app.js': script,
});

/** Runs a function in a page, as `stage.probe` does in WeChat's dialect. */
function probe(work, input = null) {
  const script = `
    const failureOf = (promise) => promise.then(() => 'no failure', ({ error }) => error);

    Page({ async onReady() { console.info(await (${work})(${JSON.stringify(input)}, failureOf)); } });`;

  return { ...app(), ...unit('home', '<view>Home</view>', script) };
}

test('AXML, ACSS and SJS are drawn, and events arrive in Alipay’s form', async ({ stage }) => {
  const template = `
    <import-sjs name="whole" from="./text.sjs"/>
    <import-sjs name="{ twice, kind: kindOf }" from="./text"/>
    <import src="/parts"/>
    <view id="list"><text a:for="{{rows}}" a:for-item="row" key="{{row.id}}">{{row.id}};</text></view>
    <view a:if="{{n === 0}}">none</view><view a:elif="{{n < 2}}">one</view><view a:else>many</view>
    <view id="sjs">{{whole.shout("a")}} {{twice(n)}} {{kindOf(rows)}} {{n.toFixed(1)}} {{missing?.[0]?.x.trim()}}{{\`n=\${n}\`}}</view>
    <view id=styled className="wide" title="{{n ? "y" : "n"}}" style="{{ paddingTop: n + 3, opacity: 0.5 }}">styled</text></view>
    <template is="part" data="{{n}}"/>
    <view onTap="outer" data-rowId="7" capture-onTap="early">
      <view data-my-part="b" onTouchStart="tell">inner</view>
      <view catchTap="splice">splice</view>
    </view>
    <picker range="{{['a', 'b']}}" value="{{1}}" onChange="picked"><view>pick`;

  const script = () =>
    Page({
      data: () => ({ n: 0, rows: [{ id: 1 }, { id: 2 }, { id: 3 }] }),
      early: () => console.log('early'),
      tell: ({ type }) => console.log(type),
      outer: ({ target }) =>
        console.log(target.dataset.rowId, target.targetDataset.myPart, target.tagName),
      picked: ({ detail }) => console.log(typeof detail.value, detail.value),

      splice() {
        this.$batchedUpdates(() => {
          this.setData({ n: this.data.n + 1 });
          this.setData({ n: this.data.n + 1, rows: undefined });
        });

        this.$spliceData({ rows: [-2, 1, { id: 8 }, { id: 9 }], 'a.b': [0, 0, 5] }, () =>
          console.log(this.data.a.b.join()),
        );
      },
    });

  await stage.run({
    ...app(),
    ...unit('home', template, script, {}, '@import "./more.acss";'),
    'more.acss': '.wide { width: 200rpx }',
    'parts.axml': '<template name="part"><view id="part">part {{n}}</view></template>',
    'text.sjs': `export const twice = (n) => 2 * n;
      export const kind = (value) => value.constructor + ' ' + typeof my;
      export default { shout: (text) => text.toUpperCase() };`,
  });

  const { front } = stage;

  await expect(front.locator('#sjs')).toHaveText('A 0 Array undefined 0.0 n=0');
  await expect(front.getByText('none')).toBeVisible();
  await expect(front.locator('#styled')).toHaveCSS('width', /^(99\.9\d*|100)px$/);
  await expect(front.locator('#styled')).toHaveCSS('opacity', '0.5');
  await stage.tap('inner');
  await stage.expectLogs('touchStart', 'early', '7 b view');
  await stage.tap('splice');
  await stage.expectLogs('early', '5');
  await expect(front.locator('#list')).toHaveText('1;8;9;3;');
  await expect(front.getByText('many')).toBeVisible();
  await expect(front.locator('#part')).toHaveText('part 2');
  await expect(front.locator('#styled')).toHaveCSS('padding-top', '5px');
  await stage.tap('pick');
  await stage.frame.getByRole('button', { name: 'OK' }).click();
  await stage.expectLogs('number 1');
  expect(await stage.events('error')).toEqual([]);
});

test('a component has props, mixins, a ref and Alipay’s life cycle', async ({ stage }) => {
  const template = `
    <outer a:if="{{isShown}}" user="{{user}}" extra-word="undeclared" data-row="3" class="given" onPick="pick" ref="keep"/>
    <view onTap="rename">rename</view><view onTap="hide">hide</view>`;

  const page = () =>
    Page({
      data: { isShown: true },
      onLoad() {
        this.setData({ user: { name: 'A' } });
      },
      keep: (instance) => console.log('ref', instance.$page.route),
      pick(...args) {
        console.log('pick', this.route, ...args);
      },
      rename() {
        this.setData({ 'user.name': 'B' });
      },
      hide() {
        this.setData({ isShown: false });
      },
    });

  const outer = () =>
    Component({
      mixins: [
        Mixin({ data: { counts: { taps: 0 } }, didMount: () => console.log('mixin mounted') }),
      ],
      props: { user: {}, size: 'large' },
      onInit() {
        console.log('init', this.props.user.name, this.props['data-row']);
      },
      deriveDataFromProps(next) {
        this.setData({ derived: `${this.props.user.name}>${next.user.name}` });
      },
      didMount() {
        my.createSelectorQuery()
          .select('#own')
          .boundingClientRect()
          .exec(([box]) => console.log('measured', box.width));
      },
      didUpdate(props, data) {
        console.log(
          'update',
          props.user !== this.props.user,
          props.user.name,
          data.counts.taps,
          this.data.counts.taps,
        );
      },
      didUnmount: () => console.log('unmounted'),

      methods: {
        tap() {
          this.setData({ 'counts.taps': 1 });
          this.setData({ 'counts.taps': 2 });
          this.props.onPick('x', 'y');
        },
      },
    });

  await stage.run({
    ...app(),
    ...unit(
      'home',
      template,
      page,
      { usingComponents: { outer: '/outer' } },
      '.given { width: 40px }',
    ),
    ...unit(
      'outer',
      '<view id="own" class="{{className}}" onTap="tap">{{derived}} {{size}} {{extraWord}}</view><inner/>',
      outer,
      { usingComponents: { inner: '/inner' } },
    ),
    ...unit('inner', '', "Component({ didMount: () => console.log('inner mounted') })"),
  });

  await stage.expectLogs('init A 3', 'inner mounted', 'ref home', 'mixin mounted', 'measured 40');
  await stage.tap('A>A large undeclared');
  await stage.expectLogs('pick home x y', 'update false A 0 2');
  await stage.tap('rename');
  await stage.expectLogs('update true A 2 2');
  await expect(stage.front.locator('#own')).toHaveText('A>B large undeclared');
  await stage.tap('hide');
  await stage.expectLogs('unmounted');
  expect(await stage.events('error')).toEqual([]);
});

test('slots have names, fallbacks and scopes', async ({ stage }) => {
  const template = `
    <panel><view slot="head" a:if="{{n > 0}}">head</view>body {{n}}</panel>
    <rows items="{{items}}">bare {{n}}<view slot="row" slot-scope="it">[{{it.label}} {{it.item}} {{n}}]</view></rows>
    <view onTap="add">add</view>`;

  await stage.run({
    ...app(),
    ...unit(
      'home',
      template,
      "Page({ data: { n: 0, items: ['a'] }, add() { this.setData({ n: 1, items: ['c', 'b'] }); } })",
      { usingComponents: { panel: '/panel', rows: '/rows' } },
    ),
    ...unit(
      'panel',
      '<view id="panel"><slot name="head">no head</slot>|<slot>no body</slot>|{{!$slots.head}}</view>',
      'Component({})',
    ),
    ...unit(
      'rows',
      '<view id="rows"><slot/><slot a:for="{{items}}" name="row" item="{{item}}" label="#{{index}}"/></view>',
      'Component({})',
    ),
  });

  await expect(stage.front.locator('#panel')).toHaveText('no head|body 0|true');
  await expect(stage.front.locator('#rows')).toHaveText('bare 0[#0 a 0]');
  await stage.tap('add');
  await expect(stage.front.locator('#panel')).toHaveText('head|body 1|false');
  await expect(stage.front.locator('#rows')).toHaveText('bare 1[#0 c 1][#1 b 1]');
});

test('app.json sets the bars, `page` and `query` the start, and `events` hears of both', async ({
  stage,
}) => {
  const names =
    'onBack onTitleClick onOptionMenuClick onPopMenuClick onPullDownRefresh beforeTabItemTap onTabItemTap onSelectedTabItemTap';

  const script = `Page({
    events: Object.fromEntries('${names}'.split(' ').map((name) => [name, function (event) {
      console.log(this.route, name, event?.from ?? event?.name ?? '-');
    }])),
    onLoad(query) { console.log(this.route, JSON.stringify(query)); },
    push: () => my.navigateTo({ url: '/second?q=a%20b' }),
    refresh: () => my.startPullDownRefresh(),
    menu: () => my.setCustomPopMenu({ menus: [{ name: 'Help' }] }),
  })`;
  const template =
    '<view onTap="push">push</view><view onTap="refresh">refresh</view><view onTap="menu">menu</view>';
  const config = {
    pages: ['home', 'second'],
    window: { defaultTitle: 'Common', titleBarColor: 255, pullRefresh: 'YES' },
    tabBar: {
      items: [
        { pagePath: 'home', name: 'One' },
        { pagePath: 'second', name: 'Two' },
      ],
    },
  };

  await stage.run(
    {
      ...app(
        config,
        'App({ onLaunch: ({ path, query }) => console.log(path, JSON.stringify(query)) })',
      ),
      ...unit('home', template, script),
      ...unit('second', template, script, { defaultTitle: 'Own', optionMenu: { title: 'Edit' } }),
    },
    { launchOptions: { page: 'second', query: 'own=1&word=%E8%8C%B6' } },
  );

  const { front, frame } = stage;

  await stage.expectLogs('second {"own":"1","word":"茶"}', 'second {"own":"1","word":"茶"}');
  await expect(front.locator('header')).toHaveCSS('background-color', 'rgb(0, 0, 255)');
  await expect(front.locator('header')).toHaveCSS('color', 'rgb(255, 255, 255)');

  for (const text of ['Own', 'Edit', 'menu', 'refresh']) await stage.tap(text);

  await stage.expectLogs(
    'second onTitleClick -',
    'second onOptionMenuClick -',
    'second onPullDownRefresh code',
  );
  await front.getByRole('button', { name: 'Settings' }).click();
  await frame.getByRole('button', { name: 'Help' }).click();
  await stage.tap('Two');
  await stage.expectLogs('second onPopMenuClick Help', 'second onSelectedTabItemTap user');
  await stage.tap('One');
  await stage.expectLogs('second beforeTabItemTap -', 'home {}', 'home onTabItemTap user');
  await expect(front.getByRole('heading')).toHaveText('Common');

  // A tab's page may be pushed too, and then has no tab bar.
  await stage.tap('push');
  await stage.expectLogs('second {"q":"a b"}');
  await expect(front.getByText('Two')).toBeHidden();
  await front.getByRole('button', { name: 'Back' }).click();
  await stage.expectLogs('second onBack -');

  await stage.launch({
    launchOptions: { link: 'app://start?appId=1&query=number%3D1&page=second' },
  });
  await stage.expectLogs('second {"number":"1"}', 'second {"number":"1"}');
});

test('`my` has Alipay’s arguments, results and error codes', async ({ stage }) => {
  const server = await stage.serve(({ url, body, headers }, reply) => {
    reply.statusCode = url === '/missing' ? 404 : 200;
    reply.end(url === '/text' ? 'plain' : JSON.stringify([body, headers['x-token']]));
  });

  const work = async (url, failureOf) => {
    const post = { url, method: 'POST', data: { a: 1 }, headers: { 'x-token': 't' } };

    my.setStorageSync({ key: 'blank', data: '' });
    await my.setClipboard({ text: 'copied' });

    return {
      stored: [
        my.getStorageSync({ key: 'blank' }).data,
        (await my.getStorage({ key: 'absent' })).data,
        my.getStorageSync('key').error,
      ],
      json: await my.request(post).then(({ status, data }) => [status, data]),
      form: (await my.httpRequest(post)).data[0],
      text: (await my.request({ url: `${url}/text`, dataType: 'text' })).data,
      failures: await Promise.all(
        [
          my.request({ url: `${url}/missing` }),
          my.request({ url: `${url}/text` }),
          my.chooseCity(),
        ].map(failureOf),
      ),
      hasTask: typeof my.request({ url, fail() {} }).abort,
      clipboard: (await my.getClipboard()).text,
      scanned: (await my.scan({ type: 'qr' })).qrCode,
      code: (await my.getAuthCode({ scopes: 'auth_base' })).authCode,
      paid: [
        (await my.tradePay({ orderStr: 'package=prepay_id%3D1' })).resultCode,
        (await my.tradePay({ orderStr: '{}' })).resultCode,
      ],
      custom: await new Promise((done) => my.call('double', { n: 2 }, ({ n }) => done(n))),
      can: ['page.$spliceData', 'scan', 'chooseCity'].map(my.canIUse),
      wechat: [typeof wx, typeof my.scanCode],
    };
  };

  await stage.run(probe(work, server.url), {
    manifest: { permissions: ['clipboard.read'] },
    allowed: [server.host],
    hooks: (host) => ({
      services: {
        ...host.browserNetwork,
        login: () => ({ code: 'code-1' }),
        requestPayment: (order) =>
          order.package === 'prepay_id=1' || Promise.reject(new Error('cancel')),
        customApis: { double: ({ n }) => ({ n: 2 * n }) },
        native: {
          setClipboardData: ({ data }) => {
            window.copied = data;
          },
          getClipboardData: () => ({ data: window.copied }),
          scanCode: ({ scanType }) => ({ result: scanType.join(), scanType: 'QR_CODE' }),
        },
      },
    }),
  });
  await stage.page.getByRole('button', { name: 'Allow', exact: true }).click();

  expect(await stage.result()).toEqual({
    stored: ['', null, 2],
    json: [200, ['{"a":1}', 't']],
    form: 'a=1',
    text: 'plain',
    failures: [19, 14, 1],
    hasTask: 'function',
    clipboard: 'copied',
    scanned: 'qrCode',
    code: 'code-1',
    paid: ['9000', '6001'],
    custom: 4,
    can: [true, true, false],
    wechat: ['undefined', 'undefined'],
  });

  const calls = (await stage.events('api')).map(({ name }) => name);

  expect(calls).toContain('getClipboard');
  expect(calls).not.toContain('getClipboardData');
});

test('domains, permissions and restrictions under either name hold for `my`', async ({ stage }) => {
  const work = (_input, failureOf) =>
    Promise.all(
      [
        my.httpRequest({ url: 'https://unlisted.example' }),
        my.getClipboard(),
        my.scan(),
        my.getAuthCode(),
      ].map(failureOf),
    );

  await stage.run(probe(work), {
    manifest: { apis: { restricted: ['scanCode', 'getAuthCode'], granted: [] } },
    hooks: () => {
      const reach = () => {
        window.isReached = true;
      };

      return {
        services: {
          fetch: reach,
          login: reach,
          native: { scanCode: reach, getClipboardData: reach },
        },
      };
    },
  });

  expect(await stage.result()).toEqual([4, 4, 4, 4]);
  expect(await stage.page.evaluate(() => window.isReached)).toBeUndefined();
  expect((await stage.events('refused')).map(({ name }) => name).sort()).toEqual([
    'getAuthCode',
    'getClipboardData',
    'scanCode',
  ]);
});

test('a getAuthorize button hands the phone number’s code over once, if the user agrees', async ({
  stage,
}) => {
  const script = () =>
    Page({
      refused: () => console.log('refused'),

      async granted() {
        const { response } = await my.getPhoneNumber();

        console.log(response, await my.getPhoneNumber().catch(({ error }) => error));
      },
    });
  const template =
    '<button open-type="getAuthorize" scope="phoneNumber" onGetAuthorize="granted" onError="refused">phone</button>';

  await stage.run(
    { ...app(), ...unit('home', template, script) },
    {
      hooks: () => ({
        services: {
          getContactHint: () => ({ masked: '***1' }),
          getContactCode: () => ({ code: 'c' }),
          recordConsent() {},
        },
      }),
    },
  );

  await stage.tap('phone');
  await stage.page.getByRole('button', { name: 'Don’t allow' }).click();
  await stage.expectLogs('refused');
  await stage.tap('phone');
  await stage.page.getByRole('button', { name: 'Allow', exact: true }).click();
  await stage.expectLogs('{"response":"c"} 2001');
});

test('a canvas is found by its id, and its width sets the units of drawing', async ({ stage }) => {
  const script = () =>
    Page({
      onReady() {
        const context = my.createCanvasContext('chart');

        context.setFillStyle('#ff0000');
        context.fillRect(0, 0, 100, 200);
        context.draw(false, () => console.log('drawn'));
      },
    });

  await stage.run({
    ...app(),
    ...unit(
      'home',
      '<canvas id="chart" width="200" height="200" style="width:100px;height:100px"/>',
      script,
    ),
  });
  await stage.expectLogs('drawn');

  const picture = sharp(await stage.front.locator('#chart').screenshot()).removeAlpha();
  const row = await picture.extract({ left: 0, top: 50, width: 100, height: 1 }).raw().toBuffer();

  expect([...row.subarray(3 * 45, 3 * 46)]).toEqual([255, 0, 0]);
  expect(row[3 * 55 + 1]).toBeGreaterThan(200);
});

test('a scroll-view lays its children out as its style says, and a swiper can fit its first item', async ({
  stage,
}) => {
  const template = `
    <scroll-view scroll-x style="display:flex"><view id="left">a</view><view id="right">b</view></scroll-view>
    <scroll-view scroll-y><view id="upper">a</view><view id="lower">b</view></scroll-view>
    <swiper style="height:auto"><swiper-item><view style="height:60px"/></swiper-item><swiper-item id="next"/></swiper>`;

  await stage.run({ ...app(), ...unit('home', template) });

  const top = async (selector) => (await stage.front.locator(selector).boundingBox()).y;

  expect(await top('#right')).toBe(await top('#left'));
  expect(await top('#lower')).toBeGreaterThan(await top('#upper'));
  expect(await top('#next')).toBe(await top('wx-swiper'));
  await expect(stage.front.locator('wx-swiper')).toHaveCSS('height', '60px');
});

test('a plug-in keeps WeChat’s dialect inside an Alipay program, which hears its events', async ({
  stage,
}) => {
  const kit = {
    'plugin.json': { publicComponents: { dial: 'dial' } },
    'dial.wxml': '<view bindtap="turn">{{label}}</view>',
    'dial.js':
      "Component({ properties: { label: String }, methods: { turn() { this.triggerEvent('turn', typeof wx); } } })",
  };
  const home = unit(
    'home',
    '<dial label="dial" onTurn="tell"/>',
    'Page({ tell: ({ detail }) => console.log(detail) })',
    {
      usingComponents: { dial: 'plugin://kit/dial' },
    },
  );

  await stage.open({ ...app({ plugins: { kit: { provider: 'kit' } } }), ...home }, { kit });
  await stage.launch();
  await stage.tap('dial');
  await stage.expectLogs('object');
});
