import { parentPort, workerData } from 'node:worker_threads';
import { readDelimited } from './read-delimited';
import { readWorkbook } from './read-workbook';
import type { Reading } from './sheet';

const mostRows = 10_000;

function read(bytes: Buffer): Reading {
  const opening = bytes.toString('hex', 0, 4);
  if (opening === 'd0cf11e0') return { problem: 'sheet_old_excel' };

  const reading =
    opening === '504b0304' ? readWorkbook(bytes) : readDelimited(bytes, workerData.encoding);
  if (!('sheets' in reading)) return reading;

  for (const sheet of reading.sheets) {
    sheet.rows = sheet.rows.filter(({ cells }) => cells.some(({ text }) => text.trim() !== ''));
  }
  return reading.sheets.some(({ rows }) => rows.length > mostRows)
    ? { problem: 'sheet_too_large' }
    : reading;
}

parentPort?.postMessage(read(Buffer.from(workerData.bytes)));
