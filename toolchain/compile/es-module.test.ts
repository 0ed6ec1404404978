import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { runLogic } from '../testing/oracles/run-logic';
import { program, unpack } from '../testing/projects';

const early = "export const price = base * 2;\nimport { base } from './prices';";

async function load(files) {
  const logic = await runLogic(program({ 'app.js': "() => require('./main');", ...files }));

  return { ...logic.loadModule('main.js') };
}

test('a name can be used above its import', async () => {
  const files = { 'main.js': early, 'prices.js': 'export const base = 4;' };

  expect(await load(files)).toEqual({ price: 8 });
});

test('a compiled module also runs under a plain `require`, which is all that some containers have', async () => {
  const [{ read }] = await unpack(
    program({ 'app.js': "import './main';", 'main.js': early, 'prices.js': '' }),
  );
  const exports = {};

  runInNewContext(read('main.js'), { exports, require: () => ({ base: 4 }) });
  expect({ ...exports }).toEqual({ price: 8 });
});

test('an import that fails does so on its own line', async () => {
  const main = "export const a = 1;\n\nexport * from './prices';\na;";
  const [{ read }] = await unpack(
    program({ 'app.js': "import './main';", 'main.js': main, 'prices.js': '' }),
  );
  const stacks = [];
  const require = () => stacks.push(new Error().stack);

  runInNewContext(read('main.js'), { exports: {}, require }, 'main.js');
  expect(stacks.map((stack) => /main\.js:(\d+)/.exec(stack)[1])).toEqual(['3']);
});

test('the default export of a module that Babel compiled is its `default`', async () => {
  const files = {
    'main.js': "import tea from './tea';\nexport const name = tea;",
    'tea.js': "exports.__esModule = true; exports.default = 'sencha';",
  };

  expect(await load(files)).toEqual({ name: 'sencha' });
});

test.each([
  [
    'a folder’s own package.json',
    {},
    { 'node_modules/teas/green/package.json': { main: '../out/g' } },
  ],
  ['`exports`', { exports: { './green': { import: './out/g.js' } } }, {}],
])('a path within a package is found by %s', async (_how, manifest, more) => {
  const files = {
    'main.js': "export { name } from 'teas/green';",
    'node_modules/teas/package.json': { name: 'teas', ...manifest },
    'node_modules/teas/out/g.js': "exports.name = 'sencha';",
    ...more,
  };

  expect(await load(files)).toEqual({ name: 'sencha' });
});
