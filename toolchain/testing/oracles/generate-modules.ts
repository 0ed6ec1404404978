// Each generator gives files that call `log`, of which `main.js` is loaded.

const count = 4;
const fileOf = (index: number) => (index === 0 ? 'main.js' : `m${index}.js`);

function shuffle(dice, items) {
  return items
    .map((item) => ({ item, place: dice.below(1000) }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);
}

/** ES modules that import each other in any order and in cycles, and a CommonJS module. */
function generateEsModules(dice) {
  const { pick, word, oneOf, some, below } = dice;

  function module(own: number): string {
    const from = () => `'./${fileOf(below(count))}'`;
    const later = () => `'./${fileOf(own + 1 + below(count - own - 1))}'`;

    const use = (id: number) =>
      oneOf(
        () => [`import { value as v${id} } from ${from()};`, `log(${own}, v${id}, { v${id} });`],
        () => [
          `import { bump as b${id}, value as v${id} } from ${from()}`,
          `log(${own}, b${id}(), b${id}\`\`, v${id})\nb${id}()`,
        ],
        () => [`import d${id} from ${from()};`, `log(${own}, typeof d${id}, d${id}?.name);`],
        () => [`import * as n${id} from ${from()};`, `log(Object.keys(n${id}), n${id}.value);`],
        () => [
          `import { value as v${id} } from ${from()};`,
          `log(((v${id}) => v${id})(7)); { let v${id} = 8; log(v${id}) }`,
          `export { v${id} as passed${own}${id} };`,
        ],
        () => [`import ${from()};`],
        () => [`export { ${word('value bump default')} as again${own}${id} } from ${from()};`],
        () => [`export * as space${own}${id} from ${from()};`],
        () => [`export * from ${from()};`],
        () => (own < count - 1 ? [`export * from ${later()};`] : []),
        () => [`export var { p${own}${id}, q: [q${own}${id} = 2] } = { p${own}${id}: 1, q: [] };`],
        () => [`export ${word('let const')} late${own}${id} = ${id};`],
        () => [
          `import c${id}, { named as k${id} } from './common.js';`,
          `log(c${id}.named, k${id}, typeof c${id});`,
        ],
      );

    const main = pick([
      'function () {}',
      'function named() {}',
      'async function* () {}',
      'class {}',
      'class Named {}',
      '() => 1',
      '(function () {});',
      '{ name: "object" };',
    ]);

    return shuffle(dice, [
      `export var value = ${own * 10};`,
      'export function bump() { value += 1; return typeof this; }',
      `export default ${main}`,
      `log('ran', ${own}, typeof this);`,
      ...some(1, 3, use).flat(),
    ]).join('\n');
  }

  return {
    ...Object.fromEntries(some(count, count, (index) => [fileOf(index), module(index)])),
    'common.js': "log('common'); exports.named = 5;",
  };
}

/** CommonJS modules in cycles, which replace their exports, throw and return early. */
function generateCommonJs(dice) {
  const { word, oneOf, some, below } = dice;
  const request = () => {
    const file = fileOf(below(count));

    return word(
      `./${file} ./${file.slice(0, -3)} ./sub/../${file} ./data ./data.json ./sub ./sub/`,
    );
  };

  const statement = (own: number) =>
    oneOf(
      () => `try { log(${own}, require('${request()}')); } catch (e) { log(e.message); }`,
      () => `try { require('${request()}').seen = ${own}; } catch (e) { log(e.message); }`,
      () => `${word('exports module.exports this')}.${word('a b')} = ${own};`,
      () => `${word('module.exports exports')} = { whole: ${own} };`,
      () =>
        'log(this === module.exports, exports === module.exports, (function () { return !this })());',
      () => (own > 0 ? word(`return; throw(Error('m${own}'));`) : ''),
    );

  return {
    ...Object.fromEntries(
      some(count, count, (own) => [
        fileOf(own),
        [`log('ran', ${own});`, ...some(2, 6, () => statement(own))].join('\n'),
      ]),
    ),
    'data.json': { list: [1] },
    'sub/index.js': "exports.is = 'folder';",
    ...(dice.chance(50) && { 'sub.js': "exports.is = 'file';" }),
    ...(dice.chance(50) && { 'data.js': "exports.is = 'script';" }),
  };
}

/** One request for an npm package, whose package.json files say where it leads. */
function generatePackage(dice) {
  const { pick, word, chance } = dice;
  const name = word('kit @scope/kit');
  const scripts = 'index lib/index lib/main lib/other lib/parts/a extra/index dep'.split(' ');
  const target = () => `./${pick(scripts)}.js`;
  const conditions = () =>
    chance(50)
      ? target()
      : Object.fromEntries(
          shuffle(dice, ['import', 'require', 'browser', 'default']).map((key) => [key, target()]),
        );

  const exports = pick([
    undefined,
    undefined,
    conditions(),
    { '.': conditions(), './extra': conditions(), './parts/*': './lib/parts/*.js' },
  ]);

  const inner = word('dep ./dep #own ./lib/other');
  const request = name + pick(['', '', '/extra', '/extra', '/parts/a', '/lib/other.js', '/lib']);
  const files = {
    'package.json': {
      name,
      main: pick([undefined, 'lib/main.js', './lib/main', 'lib', 'gone.js']),
      exports,
      imports: { '#own': conditions() },
    },
    ...Object.fromEntries(scripts.map((path) => [`${path}.js`, `log('${path}');`])),
    'index.js': `log('index'); require('${inner}');`,
    ...(chance(50) && { 'extra/package.json': { main: word('../lib/other.js ../lib gone') } }),
    ...(chance(50) && {
      'node_modules/dep/package.json': { name: 'dep' },
      'node_modules/dep/index.js': "log('nested dep');",
    }),
  };

  return {
    'main.js': chance(70) ? `require('${request}');` : `import '${request}';`,
    'node_modules/dep/package.json': { name: 'dep' },
    'node_modules/dep/index.js': "log('shared dep');",
    ...Object.fromEntries(
      Object.entries(files).map(([path, content]) => [`node_modules/${name}/${path}`, content]),
    ),
  };
}

export const moduleGenerators = {
  'ES modules': generateEsModules,
  'CommonJS modules': generateCommonJs,
  'npm packages': generatePackage,
};
