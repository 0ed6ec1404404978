import type { StyleUse } from '@/runtime/shared/protocol';
import { OwnedMap } from '@/runtime/view/plugins/owners';
import { resolveCompiledUnits } from '@/toolchain/compile/css-units';
import { withAssets } from './assets';
import { joinSheet } from './join-sheet';
import { readText } from './packages';
import { display } from './units';

const sheets = new OwnedMap<CSSStyleSheet>();
const fonts = new Set<string>();
/** The text of each sheet that depends on the theme or on the screen's width. */
const changing = new Map<CSSStyleSheet, string>();
let theme = 'light';

export function createSheet(css: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();

  withAssets(css, (text) => {
    if (/prefers-color-scheme|rpx\*\//.test(text)) changing.set(sheet, text);

    fill(sheet, text);
  });

  return sheet;
}

export function setTheme(chosen: string): void {
  theme = chosen;
  refreshSheets();
}

export function refreshSheets(): void {
  for (const [sheet, text] of changing) fill(sheet, text);
}

function fill(sheet: CSSStyleSheet, text: string): void {
  sheet.replaceSync(applyTheme(resolveCompiledUnits(text, display)));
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

  const css = joinSheet(path, { host: CSS.escape(unit), prefix }, readText);
  const sheet = createSheet(css.replace(/@font-face\s*\{[^}]*\}/g, hoistFont));

  sheets.set(unit, sheet);

  return sheet;
}

/** A font that is declared inside a page's shadow tree has no effect. */
function hoistFont(rule: string): string {
  if (!fonts.has(rule))
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, createSheet(rule)];

  fonts.add(rule);

  return '';
}
