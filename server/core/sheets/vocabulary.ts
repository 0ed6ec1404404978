export const maxSheetBytes = 2 * 1024 * 1024;

/** Of one sheet, without its empty ones. */
export const maxSheetRows = 10_000;

/** Of a text file, where a cell may have several. */
export const maxSheetLines = 30_000;

/** Of all sheets together. A text file is one sheet for each of four delimiters. */
export const maxSheetCells = 200_000;
export const maxSheetCharacters = 4 * maxSheetBytes;

/** For a text file that is not Unicode, and so does not say what it is. */
export const legacyEncodings = [
  'gb18030',
  'big5',
  'shift_jis',
  'euc-kr',
  'windows-1252',
  'windows-1251',
  'macintosh',
] as const;
export type LegacyEncoding = (typeof legacyEncodings)[number];
