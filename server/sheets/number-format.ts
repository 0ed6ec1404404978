/** A quoted text, a bracket, an escape, a padding, the word General, or any other character. */
const tokenPattern = /"[^"]*"|\[[^\]]*\]|[\\_*].|General|./gisu;

const isDigits = (token: string) => /^([0#?.,@]|General)$/i.test(token);

/** What a token other than a digit shows. Undefined for a fraction, an exponent or a condition. */
function literalOf(token: string): string | undefined {
  if (token.startsWith('"')) return token.slice(1, -1);
  if (token.startsWith('\\')) return token.slice(1);
  if (/^[_*]|^\[[a-z]+\]|^\[color ?\d+\]/i.test(token)) return '';
  if (token.startsWith('[')) return /^\[\$([^\]-]*)/.exec(token)?.[1];
  return /[a-z/]/i.test(token) ? undefined : token;
}

/** A spreadsheet shows 15 digits, so its 19.989999999999998 is the 19.99 that was typed. */
export const plainDecimal = (value: number) => String(Number(value.toPrecision(15)));

type Writer = (value: number) => string;

function writerOf(digits: string): Writer | undefined {
  if (digits === '') return () => '';
  if (/^(General|@)$/i.test(digits)) return plainDecimal;

  const parts = /^([#?,]{0,20}[0,]{0,20})(?<!,)(?:\.(0{0,10})([#?]{0,10}))?$/.exec(digits);
  if (!parts) return undefined;

  const [, whole = '', fixed = '', optional = ''] = parts;
  const zeros = whole.replace(/[^0]/g, '').length;
  const { format } = new Intl.NumberFormat('en', {
    useGrouping: whole.includes(','),
    minimumIntegerDigits: Math.max(zeros, 1),
    minimumFractionDigits: fixed.length,
    maximumFractionDigits: fixed.length + optional.length,
  });

  return (value) => {
    const text = format(Number(plainDecimal(value)));
    return zeros === 0 ? text.replace(/^0/, '') : text;
  };
}

/** One of a format's parts: a run of digits, with any text before and after it. */
function readSection(tokens: string[]): Writer | undefined {
  const start = Math.max(tokens.findIndex(isDigits), 0);
  const end = tokens.findLastIndex(isDigits) + 1;
  const scale = 100 ** tokens.filter((token) => token === '%').length;

  const write = writerOf(tokens.slice(start, end).join(''));
  const before = tokens.slice(0, start).map(literalOf);
  const after = tokens.slice(end).map(literalOf);
  if (!write || before.includes(undefined) || after.includes(undefined)) return undefined;

  return (value) => [...before, write(value * scale), ...after].join('').trim();
}

/** Reads a workbook's format code, such as `0.0%` or `#,##0.00 [$€-407]`. */
export function readNumberFormat(code: string) {
  const tokens: string[] = code.match(tokenPattern) ?? [];
  const sections: string[][] = [[]];

  for (const token of tokens) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  const [usual, negative, zero] = sections.slice(0, 3).map(readSection);

  return {
    code,
    isDate: tokens.some((token) => /^([ymdhs]|\[(h+|m+|s+)\])$/i.test(token)),
    isPercentage: tokens.some((token) => literalOf(token)?.includes('%')),

    /** With a point for the decimals, since a file does not say which mark its author saw. */
    show(value: number): string | undefined {
      if (value === 0 && sections.length > 2) return zero?.(0) || undefined;
      if (value < 0 && sections.length > 1) return negative?.(-value) || undefined;

      const shown = usual?.(Math.abs(value)) || undefined;
      return value < 0 && /[1-9]/.test(shown ?? '') ? `-${shown}` : shown;
    },
  };
}

export type NumberFormat = ReturnType<typeof readNumberFormat>;

/** Those that a workbook names by number alone. */
const builtIn: Record<string, string> = {
  0: 'General',
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  49: '@',
  67: '0%',
  68: '0.00%',
};

export function builtInFormat(id: string): NumberFormat {
  const isDate = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/.test(id);
  const code = isDate ? 'yyyy-mm-dd' : builtIn[id];

  // The rest are fractions, exponents, and money in the sign of whichever computer opens the file.
  return code ? readNumberFormat(code) : { ...readNumberFormat('General'), show: () => undefined };
}
