import { CsvError, parse } from 'csv-parse/sync';
import { bytesToText } from '@/toolchain/source/bytes-to-text';
import type { Reading, Sheet } from './sheet';
import { type LegacyEncoding, legacyEncodings, maxSheetCells, maxSheetLines } from './vocabulary';

const delimiters = [',', ';', '\t', '|'];

function samplesOf(bytes: Buffer) {
  const decodings = legacyEncodings.map((encoding) => ({
    encoding,
    whole: bytesToText(bytes, { declared: encoding }).text,
  }));

  return decodings
    .filter(({ whole }) => !whole.includes('\uFFFD'))
    .map(({ encoding, whole }) => {
      const line = whole.split(/[\r\n]/).find((text) => /\P{ASCII}/u.test(text)) ?? '';
      const start = Math.max(line.search(/\P{ASCII}/u) - 30, 0);
      return { encoding, text: line.slice(start, start + 80) };
    });
}

function split(text: string, delimiter: string): Sheet {
  let line = 1;
  const rows: Sheet['rows'] = [];

  parse(text, {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
    on_record(record: string[], { lines }) {
      rows.push({ line, cells: record.map((cell) => ({ text: cell })) });
      line = lines + 1;
      return null;
    },
  });
  return { name: delimiter, rows };
}

/** Excel saves every row that was ever formatted, up to a million, as a line of delimiters. */
function withoutEmptyEnd(text: string): string {
  let last = text.length - 1;
  while (last >= 0 && ',;\t| \n'.includes(text.charAt(last))) last--;

  const lineEnd = text.indexOf('\n', last + 1);
  return lineEnd === -1 ? text : text.slice(0, lineEnd + 1);
}

const hasMoreThan = (max: number, text: string, separator: string) =>
  text.split(separator, max + 1).length > max;

export function readDelimited(bytes: Buffer, chosen: LegacyEncoding | undefined): Reading {
  const decoded = bytesToText(bytes, { declared: chosen });

  // A wrong guess would put garbled names on sale, so even a likely one is asked about.
  const isUnicode = decoded.isCertain && decoded.encoding.startsWith('utf-');
  if (!isUnicode && !chosen) return { samples: samplesOf(bytes) };

  const text = withoutEmptyEnd(
    decoded.text
      .replace(/\r+\n?/g, (breaks) => (breaks.endsWith('\n') ? '\n' : '\n'.repeat(breaks.length)))
      .replace(/\cZ\s*$/, ''),
  );
  const isTooLarge =
    hasMoreThan(maxSheetLines, text, '\n') ||
    delimiters.some((delimiter) => hasMoreThan(maxSheetCells, text, delimiter));
  if (isTooLarge) return { problem: 'sheet_too_large' };

  const sheets: Sheet[] = [];
  let problem: Reading | undefined;

  for (const delimiter of delimiters) {
    try {
      sheets.push(split(text, delimiter));
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      problem ??= { problem: 'sheet_quote_open', line: Number(error.records) + 1 };
    }
  }

  const isSplit = sheets.some(({ rows }) => rows.some(({ cells }) => cells.length > 2));
  return problem && !isSplit ? problem : { sheets, isWorkbook: false };
}
