import { escapes, generateWxs } from './generate-wxs';

const dataNames = 'a b c list rows map text count';
const names = `${dataNames} ${dataNames} item item index row at id m absent class toString length link`;
const keys = 'a b id list length';
const operators = '+ + - * / % < > <= >= == != === !== && && || || & | ^ << >>';

function generateValue(dice, depth: number) {
  const next = () => generateValue(dice, depth - 1);
  const plain = () => dice.pick([0, 1, 2, 2.5, -1, '', 'a', 'b', '12', 'a b', true, false, null]);

  if (depth <= 0) return plain();

  return dice.oneOf(
    plain,
    () => dice.some(0, 3, next),
    () => Object.fromEntries(dice.some(0, 3, () => [dice.word('a b id list 1'), next()])),
  );
}

function generateData(dice) {
  const row = () => ({ id: dice.below(4), a: generateValue(dice, 1), list: [dice.below(3)] });
  const [a, b, c] = dice.some(3, 3, () => generateValue(dice, 2));

  return {
    a,
    b,
    c,
    list: dice.some(0, 3, () => generateValue(dice, 1)),
    rows: dice.some(1, 4, row),
    map: { b: row(), a: row() },
    text: dice.word('ab 1234567 t1 t2'),
    count: dice.pick([0, 2, 1.5, -1]),
  };
}

/** Changes `data` in one place, and gives the same change as an entry for `setData`. */
function changeData(dice, data) {
  const fresh = generateData(dice);
  let [owner, key] = [data, dice.word(dataNames)];
  let [path, like] = [key, fresh[key]];

  while (typeof owner[key] === 'object' && owner[key] && dice.chance(70)) {
    owner = owner[key];
    key = Array.isArray(owner) ? dice.below(owner.length + 1) : dice.word('a b id list');
    path += Array.isArray(owner) ? `[${key}]` : `.${key}`;
    like = like?.[key];
  }

  owner[key] = like ?? generateValue(dice, 1);

  return [path, structuredClone(owner[key])];
}

function createWriter(dice) {
  const { pick, word, oneOf, some, chance } = dice;

  const words = (more: string) =>
    some(0, 3, () =>
      chance(25) ? pick(escapes) : pick([' ', word(`a b 1 中 & > = } ${more}`)]),
    ).join('');

  function reference(depth: number): string {
    const step = () => (chance(70) ? `.${word(keys)}` : `[${expression(depth - 1)}]`);

    return word(names) + some(0, depth > 0 ? 2 : 0, step).join('');
  }

  function fields(depth: number): string {
    const field = () =>
      oneOf(
        () => `${word('a b id item list')}: ${expression(depth - 1)}`,
        () => word(names),
        () => `...${word('map item rows[0] a list text')}`,
      );

    return some(1, 3, field).join(', ');
  }

  function expression(depth: number): string {
    const next = () => expression(depth - 1);
    const gap = pick(['', ' ']);
    const string = () => `'${some(0, 2, () => word('a 1 }} < \\t \\\\d \\\\n 中')).join('')}'`;

    if (depth <= 0) {
      return oneOf(
        () => reference(0),
        () => reference(0),
        string,
        () => word('0 1 2 .5 1.50 010 true false null undefined'),
      );
    }

    return oneOf(
      () => reference(depth),
      () => reference(depth),
      () => [next(), word(operators), next()].join(gap),
      () => `${word('! - ~')}${next()}`,
      () => `(${next()})`,
      () => `${next()} ? ${next()} : ${next()}`,
      () => `[${some(0, 3, next)}]${pick(['', '[0]', '.length'])}`,
      () => ` {${fields(depth)} } `,
      () => `${word('m.f m.g m.deep.f n.f m.absent')}(${some(0, 2, next)})${pick(['', '', '.a'])}`,
      () => word('m.v n.v m.v.a text.trim() a(1) list.join map.constructor a.__proto__'),
      () => expression(0),
    );
  }

  const binding = () => `{{${pick(['', ' '])}${expression(2)}${pick(['', ' '])}}}`;

  function quoted(value: string): string {
    return oneOf(
      () => `"${value}"`,
      () => `"${value}"`,
      () => `"${value.replace(/(?<!\\)'/g, '\\"')}"`,
      () => `'${value.replace(/(?<!\\)'/g, '"')}'`,
    );
  }

  const value = () =>
    quoted(
      oneOf(
        binding,
        binding,
        () => words('<'),
        () => words('<') + binding() + words(''),
      ),
    );
  const condition = () => quoted(chance(85) ? binding() : pick(['', 'false', '{{0}} ']));

  function attribute(): string {
    const name = word('data-v data-v data-a-b data-aB title my-value myValue class style id slot');

    return chance(8) ? word('title data-v my-value') : `${name}=${value()}`;
  }

  function loop(): string {
    const list = oneOf(
      () => `{{${word('list rows rows map text count item item.list a')}}}`,
      binding,
      () => 'ab',
    );
    const options = [
      `wx:for-item="${pick(['row', 'a', 'm', 'index', ''])}"`,
      `wx:for-index="${pick(['at', 'item', ''])}"`,
      `wx:key="${word('id id *this index a {{index}}')}"`,
    ];

    return [
      `${word('wx:for wx:for wx:for-items')}=${quoted(list)}`,
      ...options.filter(() => chance(40)),
    ].join(' ');
  }

  function element(depth: number, directives: string, links: string[]): string {
    const attributes = some(0, 3, attribute).join(pick([' ', '\n  ']));
    const tag = word('view text');
    const name = pick(['t1', 't2', 't3', '{{text}}', 't{{a ? 1 : 2}}']);
    const data = chance(85) ? `data=${quoted(`{{${fields(1)} }}`)}` : '';

    return oneOf(
      () => `<${tag} ${directives} ${attributes}/>`,
      () => `<${tag} ${attributes} ${directives}>${nodes(depth - 1, links)}</${tag}>`,
      () => `<${tag} ${directives}>${nodes(depth - 1, links)}</${tag}>`,
      () => `<block ${directives}>${nodes(depth - 1, links)}</block>`,
      () => `<template is="${name}" ${data} ${directives}/>`,
      () => `<include src="${pick(links)}" ${directives}/>`,
    );
  }

  function node(depth: number, links: string[]): string {
    const next = (directives: string) => element(depth, directives, links);
    const text = () => words('" \' { \n \r\n') + some(0, 2, () => ` ${binding()}`).join(words(''));
    const gap = () => pick(['', '\n', '<!-- <view> {{ -->']);

    if (depth <= 0) return text();

    return oneOf(
      text,
      () => gap() + next(''),
      () => next(loop()),
      () => next(`${word('wx:if wx:if wx-if')}=${condition()} ${loop()}`),
      () =>
        [
          next(`wx:if=${condition()}`),
          ...some(0, 1, () => next(`wx:elif=${condition()}`)),
          ...some(0, 1, () => next('wx:else')),
        ].join(gap()),
    );
  }

  const nodes = (depth: number, links: string[]) => some(1, 2, () => node(depth, links)).join('');

  return function file(depth: number, links: string[], script: string): string {
    const definition = () =>
      `<template name="${word('t1 t2 t3')}">${word('P Q R')}${nodes(1, links)}</template>`;
    const imports = () => some(0, 1, () => `<import src="${pick(links)}"/>`);

    return [
      ...imports(),
      ...some(0, 1, () => `<wxs module="n" src="${script}"/>`),
      ...some(0, 2, definition),
      nodes(depth, links),
      ...imports(),
      ...(chance(60) ? [`<wxs module="m">${generateWxs(dice)}</wxs>`] : []),
    ].join('\n');
  };
}

/** A page with two more templates and two WXS files, its data, and changes to that. */
export function generateTemplate(dice, folder: string) {
  const file = createWriter(dice);
  const data = generateData(dice);
  const states = [structuredClone(data)];

  const changes = dice.some(3, 3, () => {
    const entries = dice.some(1, 2, () => changeData(dice, data));

    states.push(structuredClone(data));

    // A path that is set twice must keep its later place.
    return Object.fromEntries(entries.filter(([path], at) => path !== entries[at + 1]?.[0]));
  });

  const files = {
    [`${folder}/page.wxml`]: file(
      3,
      ['one.wxml', './one', 'sub/two.wxml', `/${folder}/sub/two.wxml`],
      './tools.wxs',
    ),
    [`${folder}/one.wxml`]: file(1, ['sub/two.wxml', 'one.wxml'], 'sub/more.wxs'),
    [`${folder}/sub/two.wxml`]: file(1, ['../one.wxml'], '../tools.wxs'),
    [`${folder}/tools.wxs`]: generateWxs(dice, './sub/more.wxs'),
    [`${folder}/sub/more.wxs`]: generateWxs(dice),
  };

  return { files, states, changes };
}
