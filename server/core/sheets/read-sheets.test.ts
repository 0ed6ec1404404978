import { expect, test } from 'vitest';
import { readDelimited } from './read-delimited';
import { readSheets } from './read-sheets';
import { sharedTextWorkbook } from './testing/shared-text-workbook';

test('a row keeps the line that an editor shows, past blank lines and a cell of two lines', async () => {
  const { sheets } = await readSheets(Buffer.from('a,b,c\r\n\r\n1,"x\r\ny",3\r\n4,5,6'));
  const { rows } = sheets.find(({ name }) => name === ',');

  expect(rows.map(({ line, cells }) => [line, cells[1].text])).toEqual([
    [1, 'b'],
    [3, 'x\ny'],
    [5, '5'],
  ]);
});

test('a small workbook that shares one long text among its cells is refused in the worker', async () => {
  expect(await readSheets(sharedTextWorkbook(300))).toEqual({ problem: 'sheet_too_large' });
  expect((await readSheets(sharedTextWorkbook(3))).sheets[0].rows).toHaveLength(3);
});

test.for([
  ['short lines', 'a\n'.repeat(2 ** 20)],
  ['empty lines', `${'\n'.repeat(2 ** 21 - 1)}a`],
  ['carriage returns', `${'\r'.repeat(2 ** 21 - 1)}a`],
  ['one line of cells', `${','.repeat(2 ** 21 - 1)}a`],
])('2 MB of %s are refused before they are parsed', ([, text]) => {
  // The parser would name the open quote, and the worker's limits are not in play here.
  const bytes = Buffer.from(`"${text}`);

  expect(readDelimited(bytes)).toEqual({ problem: 'sheet_too_large' });
});

test('the empty rows that Excel saves after a table do not count', async () => {
  const { sheets } = await readSheets(Buffer.from(`a,b,c\r\n1,2,\r\n${',,\r\n'.repeat(400_000)}`));

  expect(sheets[0].rows.map(({ cells }) => cells.map(({ text }) => text))).toEqual([
    ['a', 'b', 'c'],
    ['1', '2', ''],
  ]);
});
