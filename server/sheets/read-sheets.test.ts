import { expect, test } from 'vitest';
import { readSheets } from './read-sheets';

test('a row keeps the line that an editor shows, past blank lines and a cell of two lines', async () => {
  const { sheets } = await readSheets(Buffer.from('a,b,c\r\n\r\n1,"x\r\ny",3\r\n4,5,6'));
  const { rows } = sheets.find(({ name }) => name === ',');

  expect(rows.map(({ line, cells }) => [line, cells[1].text])).toEqual([
    [1, 'b'],
    [3, 'x\ny'],
    [5, '5'],
  ]);
});
