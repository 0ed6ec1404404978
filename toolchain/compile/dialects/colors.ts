// Pure functions only: the runtime imports this file in the browser.

/** Alipay takes a colour as a decimal number too, and -1 is white. */
export function readColor(value: unknown): string | undefined {
  const text = typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';

  if (!/^-?\d+$/.test(text)) return text || undefined;

  return `#${(Number(text) & 0xffffff).toString(16).padStart(6, '0')}`;
}

/** Alipay picks the title's colour by how light its bar is. */
export function frontColorOn(background: string): 'black' | 'white' {
  const hex = background.replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3');
  const [red = 255, green = 255, blue = 255] = (/^#(\w\w)(\w\w)(\w\w)/.exec(hex) ?? [])
    .slice(1)
    .map((pair) => Number.parseInt(pair, 16));

  return red * 0.299 + green * 0.587 + blue * 0.114 < 160 ? 'white' : 'black';
}
