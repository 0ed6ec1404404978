// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are source code.

import { describe, expect, test } from 'vitest';
import { findingsOf, program } from '../testing/projects';
import { analyseScript } from './analyse';

function hazardsIn(code, language = 'js') {
  return [...new Set(analyseScript(code, language, ['wx']).hazards.map((hazard) => hazard.code))];
}

const caught = {
  evalCall: [
    'eval(code)',
    '(0, eval)(code)',
    'eval?.(code)',
    'const run = eval; run(code)',
    'let a, b; function later() { b(code) } b = a = eval',
    'window.eval(code)',
    "globalThis['ev' + 'al'](code)",
    "const name = 'al'; self[`ev${name}`](code)",
    "global[['e', 'val'].join('')](code)",
    'window[String.fromCharCode(101, 118, 97, 108)](code)',
    '\\u0065val(code)',
    'const { eval: run } = globalThis; run(code)',
    'const { window: { eval: run } } = self; run(code)',
    'const [run] = [eval]; run(code)',
    'const tools = { run: eval }; tools.run(code)',
    'eval.call(null, code)',
    'eval.bind(null)(code)',
    'Reflect.apply(eval, null, [code])',
    "Reflect.get(globalThis, 'eval')(code)",
    '(function (root) { root.eval(code) })(this)',
    "const root = typeof window === 'object' ? window : {}; root.eval(code)",
    "Function('return this')().eval(code)",
    '(function () { return this })().eval(code)',
    '{ let eval = 1 } eval(code)',
  ],
  evalReference: [
    'lines.map(eval)',
    'exports.run = eval',
    'const { eval: run } = window; export { run }',
  ],
  functionConstructor: [
    'new Function(code)',
    'Function(code)()',
    'Function`return 1`',
    'new window.Function(code)',
    'const Make = Function; new Make(code)',
    'const { Function: Make } = globalThis; Make(code)',
    '(function () {}).constructor(code)',
    "(() => {})['con' + 'structor'](code)",
    '[].constructor.constructor(code)',
    'anything.constructor.constructor(code)',
    '[].map.constructor(code)',
    "''.trim.constructor(code)",
    'Object.constructor(code)',
    'console.log.constructor(code)',
    'function named() {} named.constructor(code)',
    'const { constructor: Make } = function () {}; Make(code)',
    'new (Object.getPrototypeOf(async function () {}).constructor)(code)',
    '(function* () {}).__proto__.constructor(code)',
    'Function.prototype.constructor(code)',
    'Reflect.construct(Function, [code])',
    'Function.apply(null, [code])',
    'function make(Maker) { return Maker(code) } make(Function)',
    "callback.constructor('return 1')()",
  ],
  functionReference: [
    'exports.Make = Function',
    'export default Function',
    'class Code extends Function {}',
    'sources.map(Function)',
  ],
  globalLookup: ["Function('return this')()", 'new Function("return this;")()'],
  stringTimer: [
    "setTimeout('tick()', 5)",
    "window.setInterval('tick(' + n + ')', 5)",
    'setTimeout(`tick(${n})`)',
    "const later = setTimeout, code = 'tick()'; later(code)",
    "setTimeout.call(null, 'tick()')",
  ],
  parentAccess: [
    'window.parent.postMessage(1)',
    'top.location = url',
    'parent.document',
    "self['to' + 'p']",
    'const { parent: host } = window',
    'const w = window; w.top.close()',
    'document.defaultView.opener',
    'window.frameElement',
  ],
};

describe.each(Object.entries(caught))('%s', (code, scripts) => {
  test.each(scripts)('is found in %s', (script) => {
    expect(hazardsIn(script)).toContain(code);
  });
});

describe('nothing is found in', () => {
  test.each([
    '// eval(code); new Function(code); window.parent',
    "const text = 'eval(code)' + `window.top` + /eval\\(/.source",
    'function eval(x) { return x } eval(1)',
    'function run(eval) { eval(1) }',
    'function run() { eval(1); var eval = parse }',
    'try {} catch (eval) { eval(1) }',
    'interpreter.eval(code); ({ eval() {}, top: 1, parent: 2 }).eval()',
    "if (typeof eval === 'function' && eval) done()",
    "import Function from './function'; new Function('x')",
    'class Function {} new Function(code)',
    'value instanceof Function',
    'Function.prototype.toString.call(f); Function.prototype.call.bind(f)',
    'Component({ properties: { done: Function, either: { type: [Function, null] } } })',
    'new this.constructor(x); new list.constructor(3); item.constructor.name',
    '[].constructor(3); ({}).constructor(); Object.prototype.constructor()',
    'function clone(t) { if (x) t = function () {}; return new t.constructor(1) }',
    'setTimeout(tick, 5); setTimeout(() => {}, 5); timers.setTimeout("x")',
    'const options = { done: "" }; options.done = tick; setTimeout(options.done)',
    'let done = ""; done = () => {}; setTimeout(done)',
    'function setTimeout(name) {} setTimeout("x")',
    'const { top } = rect; const parent = node.parent; use(top, parent, style.top)',
    'top = 3; use(top)',
    'const self = this.page; self.parent.update()',
    'function method() { const self = this; self.top = self.parent.top }',
    'function frame(window) { return window.parent }',
    'window.top = window.parent = window',
    'top: for (;;) break top',
  ])('%s', (script) => {
    expect(hazardsIn(script)).toEqual([]);
  });

  test.each([
    'function run(done: Function, at: { top: number }): typeof eval { return done as never }',
    'interface Box extends Function { top: number; parent: Box }',
    'enum Side { top, parent } use(Side.top)',
    'enum top { a } use(top.a)',
    'class Item { constructor(private parent: Item) { use(parent) } }',
  ])('the TypeScript %s', (script) => {
    expect(hazardsIn(script, 'ts')).toEqual([]);
  });
});

test.each([
  '(eval as any)(code)',
  '(<any>window).eval!(code)',
  'declare const window: any; window.eval(code)',
])('types do not hide eval in %s', (script) => {
  expect(hazardsIn(script, 'ts')).toEqual(['evalCall']);
});

describe('eval blocks a package only when it is sure to run', () => {
  test.each([
    ["'示例😀';\neval(code);", 'error evalCall app.js:2'],
    ['new Function(code);', 'error functionConstructor app.js:1'],
    ['function later() { eval(code) }', 'warning evalCall app.js:1'],
    ['if (old) eval(code);', 'warning evalCall app.js:1'],
    ['old && new Function(code);', 'warning functionConstructor app.js:1'],
    ['try { eval(code) } catch {}', 'warning evalCall app.js:1'],
    ["Function('return this')();", 'info globalLookup app.js:1'],
  ])('%s', async (script, finding) => {
    expect(await findingsOf(program({ 'app.js': script }))).toEqual([finding]);
  });

  test('and not in a module that may never be loaded', async () => {
    const files = program({ 'app.js': "if (old) require('./old');", 'old.js': 'eval(code);' });

    expect(await findingsOf(files)).toEqual(['warning evalCall old.js:1']);
  });
});

test('strings that double, and variables that feed each other, do not blow the analysis up', () => {
  const doubling = Array.from({ length: 80 }, (_, n) => `const s${n + 1} = s${n} + s${n};`).join(
    '',
  );

  expect(hazardsIn(`const s0 = 'x'; ${doubling} var a = b.x, b = a.y; setTimeout(s80)`)).toEqual([
    'stringTimer',
  ]);
});
