// Backslashes as WeChat's compiler reads them, which is not as JavaScript does.

const controls: Record<string, string> = { n: '\n', t: '\t', r: '\r' };

const inHex = (mark: string) => `\\x${mark.charCodeAt(0).toString(16)}`;

/** A first pass over an attribute's value, expressions included. `\q` is `q`. */
export function unescapeAttribute(value: string): string {
  return value.replace(/\\([\s\S])/g, (_escape, mark: string) => controls[mark] ?? mark);
}

/**
 * Text, and the strings of expressions and WXS, know `\n`, `\t` and `\r`. Any other backslash stays,
 * so `'\d'` suits a regular expression. WeChat writes marks in hexadecimal before it reads escapes,
 * so that `\"` shows as `\x22`.
 */
export function unescapeText(text: string): string {
  return text
    .replace(/\\(?![ntr\\"'])|["']/g, inHex)
    .replace(/\\(?:x(\w\w)|([\s\S]))/g, (_escape, code?: string, mark = '') =>
      code ? String.fromCharCode(Number.parseInt(code, 16)) : (controls[mark] ?? mark),
    );
}

/** The strings in the expressions of other dialects are JavaScript's. */
export function unescapeJavaScript(text: string): string {
  const named: Record<string, string> = { ...controls, b: '\b', f: '\f', v: '\v', 0: '\0' };

  return text.replace(/\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|[\s\S])/g, (_escape, body: string) =>
    body.length > 1
      ? String.fromCharCode(Number.parseInt(body.slice(1), 16))
      : (named[body] ?? body),
  );
}
