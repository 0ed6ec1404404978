import { unguardFormula } from '@/server/core/csv/formula-guard';
import { Refusal } from '@/server/core/errors/refusal';
import type { Cell, CellFault, Row } from '@/server/core/sheets/sheet';
import type { Column, Table } from './find-table';

/** Undoes the tricks by which people keep a spreadsheet from taking an id for a number. */
function readId({ text, numberFormat }: Cell, shown: string): string {
  const id = text
    .replace(/\p{Format}/gu, '')
    .trim()
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2');

  const lostDigits =
    /^\d([.,]\d+)?e\+\d+$/i.test(id) || (numberFormat !== undefined && id.length > 15);
  if (lostDigits) throw new Refusal('invalid.id_mangled', { text: id });
  if (numberFormat === undefined) return id;

  // Leading zeros and a prefix belong to an id. A column's grouping and decimals do not.
  const isDecorated = /[^\d,.]/.test(shown) || (/^0\d+$/.test(shown) && !id.includes('.'));
  return isDecorated ? shown : id;
}

/** Reads a row's cells, and refuses one whose stored value is not what its author saw or meant. */
export function cellReader(table: Table, row: Row) {
  function refuse(column: Column, fault: CellFault, { text }: Cell): never {
    const { letters, heading } = table.placeOf(column);
    const place = { cell: `${letters}${row.line}`, heading, text: text.slice(0, 60) };
    throw new Refusal(`invalid.cell_${fault}`, place);
  }

  function cell(column: Column): Cell {
    const found = table.cellOf(row, column) ?? { text: '' };
    return found.fault ? refuse(column, found.fault, found) : found;
  }

  function shown(column: Column): string {
    const found = cell(column);
    if (found.numberFormat === undefined) return found.text;
    return found.shown ?? refuse(column, 'format', found);
  }

  return {
    cell,
    id: () => readId(cell('productId'), shown('productId')),
    text: (column: Column) => unguardFormula(shown(column)),
  };
}
