import { Refusal } from '@/server/core/errors/refusal';
import type { Row } from '@/server/core/sheets/sheet';
import type { SplitReading } from '../vocabulary';
import type { Table } from './find-table';

/** `1,299.00` without quotation marks is one price, or a price of 1 and the next column's 299.00. */
export class SplitPrice extends Refusal {
  constructor(readonly readings: Record<SplitReading, string>) {
    super('invalid.price_split', readings);
  }
}

const sign = String.raw`[\p{L}\p{Sc}\s]{0,6}`;
const grouped = String.raw`\d{1,3}(,\d{2,3})*,\d{3}(\.\d+)?`;
const withDecimalComma = String.raw`(\d+|\d{1,3}([. ]\d{3})+),\d{1,4}`;
const priceWithComma = new RegExp(
  `^${sign}(${grouped}|${withDecimalComma})(\\s?[\\p{Sc}元円원]|\\s[A-Z]{3})?\\s*$`,
  'u',
);

/** A price of a thousand million has three commas. */
const cellCounts = [4, 3, 2];

/** The row with its price in one cell. Throws if that is in doubt, and the person has not said. */
export function mendSplitPrice(table: Table, row: Row, answer: SplitReading | undefined): Row {
  const at = table.priceAmongCommas;
  if (at === undefined || answer === 'separate') return row;

  const textOf = (count: number) =>
    row.cells
      .slice(at, at + count)
      .map(({ text }) => text)
      .join(',');

  const count = cellCounts.find(
    (one) =>
      at + one <= row.cells.length &&
      !textOf(1).includes(',') &&
      priceWithComma.test(textOf(one).slice(0, 60)),
  );
  if (!count) return row;
  if (!answer) throw new SplitPrice({ joined: textOf(count), separate: textOf(1) });

  return { ...row, cells: row.cells.toSpliced(at, count, { text: textOf(count) }) };
}
