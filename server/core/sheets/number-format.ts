import { format, isDateFormat, isPercentFormat, isValidFormat } from 'numfmt';

/** Excel's own limit. */
const longestCode = 255;

/** A spreadsheet shows 15 digits, so its 19.989999999999998 is the 19.99 that was typed. */
export const plainDecimal = (value: number) => String(Number(value.toPrecision(15)));

/** Reads a workbook's format code, such as `0.0%` or `#,##0.00 [$€-407]`. */
export function readNumberFormat(code: string) {
  const isValid = code.length <= longestCode && isValidFormat(code);

  return {
    code: code.slice(0, longestCode),
    isDate: isValid ? isDateFormat(code) : /yy|dd|h:m/i.test(code),
    isPercentage: isValid ? isPercentFormat(code) : code.includes('%'),

    show(value: number): string | undefined {
      // With no format, a spreadsheet drops digits only to fit the column.
      if (/^(General|@|G\/通用格式)$/i.test(code)) return plainDecimal(value);
      if (!isValid) return undefined;

      return format(code, value, { nbsp: false }).trim() || undefined;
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
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  48: '##0.0E+0',
  49: '@',
  67: '0%',
  68: '0.00%',
};

export function builtInFormat(id: string): NumberFormat {
  const isDate = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/.test(id);
  const code = isDate ? 'yyyy-mm-dd' : builtIn[id];

  // The rest depend on the computer that opens the file, as the sign of money does.
  return code ? readNumberFormat(code) : { ...readNumberFormat('General'), show: () => undefined };
}
