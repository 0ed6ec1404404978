import type { AtRule, Root, Rule } from 'postcss';
import type selectorParser from 'postcss-selector-parser';
import type { SourceText } from '@/toolchain/findings/position';
import { folderOf, joinPath } from '../source/paths';
import { localFileOf } from '../walk/visit-template';
import type { Walker } from '../walk/walker';
import { hostMark, scopeMark } from './code-index';
import { compileUnits } from './css-units';
import { preprocess } from './preprocess';

export interface CompiledStyle {
  css: string;
  /** The sheets that it still imports. The runtime joins them, so each is shipped once. */
  imports: string[];
}

const withoutComments = (text = '') => text.replace(/\/\*.*?\*\//gs, '');

export async function compileStyle(walker: Walker, source: SourceText): Promise<CompiledStyle> {
  const root = await parseStyle(walker, source);
  const { default: createParser } = await import('postcss-selector-parser');
  const selectors = createParser((parsed) =>
    scopeSelector(parsed, walker.project.dialect.name === 'wechat'),
  );
  const imports: string[] = [];

  root.walk((node) => {
    // The parser makes `width:1px` of `width height:1px`, which a browser drops.
    const hasStrayWords = node.type === 'decl' && /\w/.test(withoutComments(node.raws.between));

    node.raws = { before: '', between: node.type === 'decl' ? ':' : '', after: '' };

    if (node.type === 'comment' || hasStrayWords) {
      node.remove();
    } else if (node.type === 'decl') {
      node.value = anchorUrls(compileUnits(node.value), source.path);
    } else if (node.type === 'atrule') {
      imports.push(...compileAtRule(walker, node, source.path));
    } else if (!isKeyframe(node)) {
      try {
        node.selector = selectors.processSync(node.selector.replace(/^\s*\/\/.*$/gm, '').trim());
      } catch {
        // A browser drops a rule whose selector it cannot read, too.
        node.remove();
      }
    }
  });

  return { css: root.toString().trim(), imports };
}

async function parseStyle(walker: Walker, source: SourceText): Promise<Root> {
  const { default: parse } = await import('postcss-safe-parser');

  const css = await preprocess(walker, source).catch((error: { message?: string }) => {
    const [detail = ''] = String(error.message).split('\n');

    walker.findings.add('styleSyntax', { source, offset: 0 }, { detail });

    return '';
  });

  // Without `map: false`, PostCSS would read the file that a `sourceMappingURL` names.
  return parse(css, { map: false }) as Root;
}

function compileAtRule(walker: Walker, rule: AtRule, from: string): string[] {
  if (rule.name === 'charset') rule.remove();

  if (rule.name !== 'import') return [];

  const request = localFileOf(/^(?:url\(\s*)?["']?([^"')]+)/.exec(rule.params)?.[1] ?? '');
  const path = request && walker.resolver.resolve('style', request, from);

  if (!path) {
    rule.remove();

    return [];
  }

  rule.params = JSON.stringify(path);

  return [path];
}

function isKeyframe({ parent }: Rule): boolean {
  return parent?.type === 'atrule' && parent.name.endsWith('keyframes');
}

function scopeSelector(root: selectorParser.Root, isWxss: boolean): void {
  root.walk((node) => {
    const isArgument = /^::?(nth-|lang|dir)/.test(node.parent?.parent?.value ?? '');

    if (isArgument) return;

    if (node.type === 'class') {
      // The name as it was written, with its escapes.
      const written = String(node).trim().slice(1);

      node.setPropertyAndEscape('value', scopeMark + node.value, scopeMark + written);
    } else if (node.type === 'tag' && !node.value.startsWith('wx-')) {
      node.value = `wx-${(isWxss ? /^page$/i : /^body$/).test(node.value) ? 'page' : node.value}`;
    } else if (node.type === 'pseudo' && node.value === ':host') {
      node.value = node.length > 0 ? `[is="${hostMark}"]:is` : `[is="${hostMark}"]`;
    } else if (node.type === 'pseudo' && node.value === ':root') {
      node.value = ':is(wx-page)';
    }
  });
}

/** A sheet may be imported from anywhere, so its files are named from the program's root. */
function anchorUrls(value: string, from: string): string {
  return value.replace(/url\(\s*["']?([^"')]+)["']?\s*\)/g, (whole, url: string) => {
    const file = localFileOf(url);

    if (!file || value.includes('data:')) return whole;

    return `url("/${joinPath(file.startsWith('/') ? '' : folderOf(from), file)}")`;
  });
}
