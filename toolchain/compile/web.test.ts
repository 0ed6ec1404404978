import { expect, test } from 'vitest';
import { compileWebFile } from './web';

const compile = (path, text) => Buffer.from(compileWebFile(path, Buffer.from(text))).toString();

test.each([
  ["/* 茶 */ location.href = 'a'", "/* 茶 */ __locate(globalThis).location.href = 'a'"],
  ["window.location = 'a'", "__locate(window).location = 'a'"],
  ["e.document['location'].hash", "__locate(e.document)['location'].hash"],
  ['f({ location })', 'f({ location:__locate(globalThis).location })'],
  ['const { location: here } = self', 'const { location: here } = __locate(self)'],
  ["import a from './a.js'", 'import a from "https://bundle.invalid/js/a.js"'],
  ["export * from '../b.js'", 'export * from "https://bundle.invalid/b.js"'],
  ['f(import.meta.url)', 'f(__meta("https://bundle.invalid/js/main.js").url)'],
  [
    'import(location.hash)',
    'import(__meta("https://bundle.invalid/js/main.js").resolve(__locate(globalThis).location.hash))',
  ],
])('%s asks the runtime', (source, compiled) => {
  expect(compile('js/main.js', source)).toBe(compiled);
});

test.each([
  "f('location', { location: 1 }) // location",
  'function f(location) { return location.href }',
  'a?.b.location',
  'new maps.location.Picker()',
  "import a from 'mapped'",
  'location.( broken',
])('%s stays as it is', (source) => {
  expect(compile('main.js', source)).toBe(source);
});

test('in a page only scripts change', () => {
  const page = (code) =>
    `<p>location</p><script type="text/plain">location</script><script>${code}</script>`;

  expect(compile('index.html', page('location'))).toBe(page('__locate(globalThis).location'));
});
