export const mostSheetBytes = 2 * 1024 * 1024;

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
