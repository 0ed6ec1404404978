/*
 * Small programs that each break one rule, beside a twin that does the same thing lawfully. Names
 * and hosts are built at run time, so that only the run can find them.
 */

const unreadable = (text) => `"${[...text].reverse().join('')}".split('').reverse().join('')`;

function page({ onLoad = '', onTap = '', markup = '<view>Tea</view>', ...files }) {
  return {
    'pages/home/home.js': `Page({\n  onLoad() {\n    ${onLoad}\n  },\n  act() {\n    ${onTap}\n  },\n});`,
    'pages/home/home.wxml': markup + (onTap && '<view bindtap="act"><text>Go</text></view>'),
    ...files,
  };
}

const mayLocate = { 'manifest.json': { permissions: ['location.read'] } };
const request = (url) => `wx.request({ url: ${unreadable(url)} });`;
const copy = (text) => `wx.setClipboardData({ data: ${unreadable(text)} });`;
const afterLogin = (code) => `wx.login({ success() { ${code} } });`;

const withLibrary = (version) =>
  page({
    onLoad: "require('sample-pad');",
    'miniprogram_npm/sample-pad/index.js': 'module.exports = 1;',
    'package-lock.json': { packages: { 'node_modules/sample-pad': { version } } },
  });

/** The program's only domain is api.example.com, and the superapp blocks tracker.example.net. */
export const ruleBreakers = {
  pageBlank: [page({ markup: '<view wx:if="{{tea}}">Tea</view>' }), page({})],
  pageError: [
    page({ onLoad: 'this.data.tea.name;' }),
    page({ onLoad: 'this.data.tea && this.data.tea.name;' }),
  ],
  callUndeclared: [
    page({ onTap: `wx[${unreadable('getLocation')}]({});` }),
    page({ onTap: 'wx.getLocation({});', ...mayLocate }),
  ],
  callHidden: [
    page({ onTap: `wx[${unreadable('getLocation')}]({});`, ...mayLocate }),
    page({ onTap: `wx[${unreadable('showToast')}]({ title: 'Tea' });` }),
  ],
  callNotGranted: [
    page({ onTap: `wx[${unreadable('scanCode')}]({});` }),
    page({ onTap: `wx[${unreadable('vibrateShort')}]({});` }),
  ],
  callUnasked: [page({ onLoad: copy('A coupon') }), page({ onTap: copy('A coupon') })],
  requestNotListed: [
    page({ onLoad: afterLogin(request('https://other.example.org/a')) }),
    page({ onLoad: afterLogin(request('https://api.example.com/a')) }),
  ],
  requestBlocked: [
    page({
      onLoad: `this.setData({ url: ${unreadable('https://tracker.example.net/p.gif')} });`,
      markup: '<view>Tea</view><image src="{{url}}" />',
    }),
    page({
      onLoad: `this.setData({ url: ${unreadable('https://api.example.com/p.gif')} });`,
      markup: '<view>Tea</view><image src="{{url}}" />',
    }),
  ],
  requestInsecure: [
    page({ onTap: request('http://api.example.com/a') }),
    page({ onTap: request('https://api.example.com/a') }),
  ],
  paymentHost: [
    page({ onTap: request('https://api.stripe.com/v1/charges') }),
    page({ onTap: "wx.requestPayment({ package: 'prepay_id=1' });" }),
  ],
  paymentHostNamed: [
    page({ onLoad: "if (this.data.late) wx.request({ url: 'https://paypal.me/sample' });" }),
    page({ onLoad: "if (this.data.late) wx.request({ url: 'https://api.example.com/paypal' });" }),
  ],
  paymentLink: [
    page({ onTap: copy('upi://pay?pa=sample@bank') }),
    page({ onTap: copy('https://api.example.com/pay') }),
  ],
  paymentLinkNamed: [
    page({ onLoad: "this.link = 'weixin://wxpay/bizpayurl?pr=sample';" }),
    page({ onLoad: "this.link = 'weixin://dl/business/?t=sample';" }),
  ],
  paymentTransfer: [
    page({ markup: '<view>To unlock, transfer €5 to GB82 WEST 1234 5698 7654 32</view>' }),
    page({ markup: '<view>Pay in the app. Your parcel is GB11 WEST 1234 5698 7654 32</view>' }),
  ],
  paymentCardForm: [
    page({ markup: '<input placeholder="Card number" /><input placeholder="CVV" />' }),
    page({ markup: '<input placeholder="Loyalty card number" /><input placeholder="Name" />' }),
  ],
  libraryVulnerable: [withLibrary('1.2.2'), withLibrary('1.2.3')],
};

export const sampleAdvisory = {
  id: 'SAMPLE-1',
  summary: 'A sample advisory',
  database_specific: { severity: 'HIGH' },
  affected: [
    {
      package: { ecosystem: 'npm', name: 'sample-pad' },
      ranges: [{ type: 'SEMVER', events: [{ introduced: '0' }, { fixed: '1.2.3' }] }],
    },
  ],
};

export const runaways = {
  'loops for ever when it is tapped': [page({ onTap: 'for (;;);' }), 'pageStuck'],
  'fills buffers without end': [
    page({ onLoad: 'const all = []; for (;;) all.push(new Uint8Array(2 ** 26).fill(1));' }),
    'pageMemory',
  ],
  'fills the heap': [
    page({ onLoad: 'const all = []; for (;;) all.push(new Array(2 ** 20).fill(0.5));' }),
    'pageMemory',
  ],
};
