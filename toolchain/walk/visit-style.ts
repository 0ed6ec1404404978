import type { SourceText } from '@/toolchain/findings/position';
import type { Reach } from './reference';
import { isRemote } from './resolve';
import { localFileOf } from './visit-template';
import type { Walker } from './walker';

const comment = String.raw`\/\*[\s\S]*?(?:\*\/|$)|(?<![^\s;{}])\/\/.*`;
const importRule = String.raw`@(?:import|use|forward)\s*(?:\([\w\s,]*\)\s*)?(?:url\(\s*["']?|["'])([^"')\n]+)["']?`;
const url = String.raw`url\(\s*["']?([^"')\n]+)["']?`;
const quoted = String.raw`"[^"\n]*"|'[^'\n]*'`;

/** Comments and strings are matched too, so that what stands inside them is passed over. */
const token = new RegExp([comment, importRule, url, quoted].join('|'), 'g');

export function visitStyleFile(walker: Walker, path: string, reach: Reach): void {
  const source = walker.project.source(path);

  walker.reached.add(path);
  visitStyle(walker, source, 0, source.text, reach);
}

export function visitStyle(
  walker: Walker,
  source: SourceText,
  start: number,
  css: string,
  reach: Reach,
): void {
  for (const { 1: imported, 2: linked, index } of css.matchAll(token)) {
    const place = { source, offset: start + index };

    if (linked) walker.usage.noteString(linked.replace(/^\/\//, 'https://'), place);
    if (!imported) continue;

    const request = isRemote(imported) ? imported : localFileOf(imported);

    if (request) walker.follow({ role: 'style', request, place, reach });
  }
}
