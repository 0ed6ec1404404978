import type { StyleUse } from '@/runtime/shared/protocol';
import { OwnedMap } from '@/runtime/view/plugins/owners';
import { hostMark, scopeMark } from '@/toolchain/compile/code-index';
import { withAssets } from './assets';
import { readText } from './packages';

const sheets = new OwnedMap<CSSStyleSheet>();
const fonts = new Set<string>();
const themed = new Map<CSSStyleSheet, string>();
let theme = 'light';

export function createSheet(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();

  withAssets(css, (text) => {
    if (text.includes('prefers-color-scheme')) themed.set(sheet, text);

    sheet.replaceSync(applyTheme(text));
  });

  return sheet;
}

export function setTheme(chosen: string): void {
  theme = chosen;

  for (const [sheet, text] of themed) sheet.replaceSync(applyTheme(text));
}

/** The container decides on the theme, where a media query would ask the operating system. */
function applyTheme(css: string): string {
  return css.replace(/\(\s*prefers-color-scheme\s*:\s*(\w+)\s*\)/g, (_query, wanted) =>
    wanted === theme ? '(min-width:0)' : '(max-width:0)',
  );
}

/** Parsed once, however many pages use it. */
export function sheetFor({ path, unit, prefix }: StyleUse): CSSStyleSheet {
  const known = sheets.get(unit);

  if (known) return known;

  const css = joinImports(path, [])
    .replaceAll(scopeMark, prefix)
    .replaceAll(hostMark, () => CSS.escape(unit))
    .replace(/@font-face\s*\{[^}]*\}/g, hoistFont);

  const sheet = createSheet(css);

  sheets.set(unit, sheet);

  return sheet;
}

function joinImports(path: string, importers: string[]): string {
  if (importers.includes(path)) return '';

  return readText(path).replace(/@import ("[^"]*");?/g, (_rule, quoted) =>
    joinImports(JSON.parse(quoted), [...importers, path]),
  );
}

/** A font that is declared inside a page's shadow tree has no effect. */
function hoistFont(rule: string): string {
  if (!fonts.has(rule))
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, createSheet(rule)];

  fonts.add(rule);

  return '';
}
