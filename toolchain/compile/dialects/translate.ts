import type { SourceText } from '@/toolchain/findings/position';
import type { Dialect } from '../../project/dialect';
import { withoutExtension } from '../../source/paths';
import { scriptTags } from '../../walk/template-tags';
import type { CodeIndex } from '../code-index';
import { translateAlipay } from './alipay-template';
import { translateSjs } from './common';
import { translateDlt } from './dlt-template';
import { lowerExpressions } from './expressions';
import { type MarkupNode, parseMarkup, printMarkup } from './markup';

export function isTranslated({ name }: Dialect): boolean {
  return name === 'alipay' || name === 'dlt';
}

/** Gives the template as WXML, or null if it is that already. */
export function translateTemplate(
  dialect: Dialect,
  { path, text }: SourceText,
  units: CodeIndex['units'],
): string | null {
  if (!isTranslated(dialect)) return null;

  const translateElement = dialect.name === 'alipay' ? translateAlipay : translateDlt;
  const components = componentTagsFor(withoutExtension(path), units);

  function translate(node: MarkupNode): MarkupNode[] {
    if (typeof node === 'string') return [lowerExpressions(node)];
    if (scriptTags.includes(node.name)) return translateSjs(node);

    for (const [name, value] of node.attributes) {
      if (value) node.attributes.set(name, lowerExpressions(value));
    }

    const children = node.children.flatMap(translate);

    return translateElement({ ...node, children }, components.has(node.name));
  }

  return printMarkup(parseMarkup(text).flatMap(translate));
}

/**
 * A shared template may be shown by any unit, with that unit's components. A plug-in's component
 * is not among them: like a built-in one, it has events and no props.
 */
function componentTagsFor(stem: string, units: CodeIndex['units']): Set<string> {
  const users = Object.hasOwn(units, stem) ? [units[stem], units.app] : Object.values(units);

  return new Set(users.flatMap((unit) => Object.keys({ ...unit?.using, ...unit?.generics })));
}
