import { IntlMessageFormat } from 'intl-messageformat';
import { expect, test } from 'vitest';
import en from '@/messages/en/findings.json';
import zh from '@/messages/zh-CN/findings.json';
import { check, program } from '../testing/projects';
import { maxRepeats } from './list';

function argumentsOf(template) {
  const elements = new IntlMessageFormat(template, 'en').getAst();

  return elements
    .filter(({ type }) => type !== 0)
    .map(({ value }) => value)
    .sort();
}

test('both languages have the same codes', () => {
  expect(Object.keys(zh)).toEqual(Object.keys(en));
});

test.each(Object.keys(en))('%s takes the same arguments in both languages', (code) => {
  expect(argumentsOf(zh[code].message)).toEqual(argumentsOf(en[code].message));
  expect(argumentsOf(zh[code].fix)).toEqual(argumentsOf(en[code].fix));
});

test('a finding has its place, its line of code and a fix', async () => {
  const { findings } = await check(
    program({ 'app.js': 'App({\n  run: (code) => eval(code),\n});' }),
  );

  expect(findings).toEqual([
    {
      rule: 'no-eval',
      severity: 'warning',
      file: 'app.js',
      line: 2,
      excerpt: 'run: (code) => eval(code),',
      code: 'evalCall',
      params: {},
      ...en.evalCall,
    },
  ]);
});

test('the excerpt of a minified line is the part around the fault', async () => {
  const filler = '"示例😀";'.repeat(5000);
  const { findings } = await check(program({ 'app.js': `${filler}eval(code);${filler}` }));

  expect(findings[0].excerpt).toMatch(/^….{20,40}eval\(code\).{60,120}…$/u);
});

test('repeats are capped and counted, and one noisy file does not hide another', async () => {
  const files = program({ 'app.js': 'eval(a);\n'.repeat(100), 'pages/home.js': 'eval(a);' });
  const { findings } = await check(files);

  expect(findings).toHaveLength(maxRepeats + 1);
  expect(findings.at(-2).file).toBe('pages/home.js');
  expect(findings.at(-1)).toMatchObject({
    rule: 'no-eval',
    message: '76 more findings like this one are not listed.',
  });
});

test('a report holds no NUL and no lone surrogate, and braces and tags stay text', async () => {
  const odd = '\0\ud800{x}<b>';
  const config = { pages: ['pages/home', odd], subpackages: [{ root: odd.repeat(2), name: odd }] };
  const report = await check(program({ 'manifest.json': { id: odd, version: odd } }, config));

  expect(report.findings[0].message).toContain('"\uFFFD\uFFFD{x}<b>"');
  expect(JSON.stringify(report)).not.toMatch(/(?<!\\)\\u(0000|d[89a-f])/);
});
