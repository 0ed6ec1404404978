import { isDeepStrictEqual } from 'node:util';
import { parse } from 'postcss';
import { joinSheet } from '@/runtime/view/join-sheet';
import { resolveCompiledUnits } from '../../compile/css-units';
import { unpack } from '../projects';
import { createDice } from './dice';
import { generateStyle } from './generate-style';
import { wechatCompilers } from './wechat-compilers';

const devices = [
  { width: 375, isIphone: true },
  { width: 412, isIphone: false },
  { width: 320, isIphone: false },
];

const squeeze = (text: string) =>
  text
    .replace(/\/\*.*?\*\//g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([>+~,]) ?/g, '$1')
    .trim();

/** Each declaration with the rules around it. Of two that are the same, the later decides. */
function listDeclarations(css: string): string[] {
  const lines = [];

  parse(css).walkDecls(({ parent, prop, value, important }) => {
    const around = [];

    for (let node = parent; node.type !== 'root'; node = node.parent)
      around.unshift(squeeze(node.selector ?? `@${node.name} ${node.params}`));

    lines.push([...around, prop, squeeze(value), important].join(' | '));
  });

  return lines.filter((line, index) => lines.lastIndexOf(line) === index);
}

/** A page is an element here, where it is a document in WeChat. */
function inWechatTerms(css: string): string {
  return css.replace(/wx-page/gi, 'body').replace(/(\d)cqh/g, '$1vh');
}

/** Whether wcsc marks the lone name in a `:not()` depends on where in the file the rule stands. */
function completeNegations(css: string): string {
  return css
    .replace(/:not\(page\)/gi, ':not(body)')
    .replace(/:not\((?!wx-|body\))([\w-]+)\)/g, ':not(wx-$1)')
    .replace(/:not\(\.(?!own--)([\w-]+)\)/g, ':not(.own--$1)');
}

/** Compiles generated sheets with wcsc and with our compiler and runtime, for three phones. */
export async function compareStyles(seed: string, count: number) {
  const sheets = Array.from({ length: count }, (_item, index) => {
    const name = `${seed}-${index}`;

    return { name, files: generateStyle(createDice(name), name) };
  });

  const project = { 'app.js': '', 'app.json': { pages: sheets.map(({ name }) => `${name}/page`) } };

  for (const { name, files } of sheets)
    Object.assign(project, files, { [`${name}/page.js`]: 'Page({})', [`${name}/page.wxml`]: '' });

  const wechat = wechatCompilers(project);
  const [{ read }] = await unpack(project);
  const differences = [];
  let compared = 0;

  for (const { name, files } of sheets) {
    const theirs = wechat
      .style(Object.keys(files), devices)
      ?.map((css) => listDeclarations(inWechatTerms(completeNegations(css))));

    if (!theirs) continue;

    const joined = joinSheet(`${name}/page.wxss`, { host: 'host', prefix: 'own--' }, read);
    const ours = devices
      .map(({ width, isIphone }) => ({ width, hairline: isIphone ? 0.5 : 1 }))
      .map((display) => listDeclarations(inWechatTerms(resolveCompiledUnits(joined, display))));

    compared += 1;

    if (!isDeepStrictEqual(ours, theirs)) differences.push({ files, ours, theirs });
  }

  return { compared, differences };
}
