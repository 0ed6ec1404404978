import { expect, test } from 'vitest';
import { runLogic } from '../../testing/oracles/run-logic';
import { findingsOf, program } from '../../testing/projects';

const textOf = (nodes) =>
  nodes.map((node) => (typeof node === 'string' ? node : textOf(node.children))).join('');

async function draw(template: string, data = {}, files = {}) {
  const logic = await runLogic(
    program({
      'pages/home.wxml': template,
      'pages/home.js': `Page({ data: ${JSON.stringify(data)} })`,
      ...files,
    }),
  );

  return logic.open('pages/home');
}

test.each([
  ['<view wx:for-items="{{teas}}">{{index}}{{item}}</view>', '0green1black'],
  [
    '<view wx:for="{{teas}}" wx:for-item="" wx:for-index="">{{index}}{{item}}</view>',
    '0green1black',
  ],
  ['<view wx:for="{{2}}">{{item}}</view><view wx:for="ab">{{item}}</view>', '01ab'],
  ['<view wx:if="{{false}}" wx:if="{{true}}">the last</view>', 'the last'],
  [String.raw`<view wx:if="{{teas[0] === \"green\"}}">yes</view><view wx:else>no</view>`, 'yes'],
  [String.raw`<text>one\ntwo\d</text>`, 'one\ntwo\\d'],
  ['<view>{{"}}" + "<"}}</view>', '}}<'],
])('%s gives %j', async (template, text) => {
  const page = await draw(template, { teas: ['green', 'black'] });

  expect(textOf(page.tree())).toBe(text);
});

test('unlike wcc, a text prints nothing for null and reads entities', async () => {
  const page = await draw('<view>[{{none}}] &lt;&#65;&gt; {{text}}</view>', {
    none: null,
    text: '&lt;',
  });

  expect(textOf(page.tree())).toBe('[] <A> &lt;');
});

test('of a repeated attribute, the last counts', async () => {
  const page = await draw('<view id="a" data-cup="small" id="b" data-cup="large" />');

  expect(page.tree()).toMatchObject([{ id: 'b', dataset: { cup: 'large' } }]);
});

test('a string in WXS keeps the backslash of a regular expression', async () => {
  const page = await draw(
    '<wxs module="size" src="size.wxs" />{{size.withUnit(80)}} {{size.withUnit("dd")}}',
    {},
    {
      'pages/size.wxs': String.raw`module.exports.withUnit = function (size) {
        return getRegExp('^\d+$').test(size) ? size + 'px' : size;
      };`,
    },
  );

  expect(textOf(page.tree())).toBe('80px dd');
});

test('an included file sees the loop and the modules around it, and follows changes', async () => {
  const page = await draw(
    `<wxs module="say">module.exports.loud = function (text) { return text.toUpperCase(); };</wxs>
    <include wx:for="{{teas}}" wx:for-item="tea" src="row.wxml" />`,
    { teas: ['green', 'black'] },
    { 'pages/row.wxml': '<view>{{index}}{{say.loud(tea)}}</view>' },
  );

  expect(textOf(page.tree())).toBe('0GREEN1BLACK');
  page.setData({ 'teas[1]': 'white' });
  expect(textOf(page.tree())).toBe('0GREEN1WHITE');
});

test('a file can use the templates that its included files import', async () => {
  const page = await draw(
    '<template is="cup" /><include src="/parts/head.wxml" />',
    {},
    {
      'parts/head.wxml': '<import src="cups.wxml" />',
      'parts/cups.wxml': '<template name="cup">a cup</template>',
    },
  );

  expect(textOf(page.tree())).toBe('a cup');
});

test('includes that multiply without end are refused', async () => {
  const files = Array.from({ length: 30 }, (_item, level) => [
    `${level}.wxml`,
    level < 29 ? `<include src="${level + 1}.wxml" />`.repeat(2) : '<view />',
  ]);

  const project = program({
    ...Object.fromEntries(files),
    'pages/home.wxml': '<include src="/0.wxml" />',
  });

  expect(await findingsOf(project)).toContain('error templateSyntax pages/home.wxml:1');
});
