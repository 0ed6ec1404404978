import { parentPort, workerData } from 'node:worker_threads';
import { readDelimited } from './read-delimited';
import { readWorkbook } from './read-workbook';
import { type Cell, hasText, type Reading, type Sheet } from './sheet';
import { maxSheetCells, maxSheetCharacters, maxSheetRows } from './vocabulary';

/** The serving thread gets a copy of each cell's text, even where a small file shares one among many. */
function isTooLarge(sheets: Sheet[]): boolean {
  const cells = sheets.flatMap(({ rows }) => rows.flatMap((row) => row.cells));
  const lengthOf = ({ text, shown = '', numberFormat = '' }: Cell) =>
    text.length + shown.length + numberFormat.length;

  return (
    sheets.some(({ rows }) => rows.length > maxSheetRows) ||
    cells.length > maxSheetCells ||
    cells.reduce((sum, cell) => sum + lengthOf(cell), 0) > maxSheetCharacters
  );
}

function read(bytes: Buffer): Reading {
  const opening = bytes.toString('hex', 0, 4);
  if (opening === 'd0cf11e0') return { problem: 'sheet_old_excel' };

  const reading =
    opening === '504b0304' ? readWorkbook(bytes) : readDelimited(bytes, workerData.encoding);
  if (!('sheets' in reading)) return reading;

  for (const sheet of reading.sheets) sheet.rows = sheet.rows.filter(hasText);
  return isTooLarge(reading.sheets) ? { problem: 'sheet_too_large' } : reading;
}

parentPort?.postMessage(read(Buffer.from(workerData.bytes)));
