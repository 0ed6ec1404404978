import { parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import type { Row } from '@/server/core/sheets/sheet';
import type { ItemInFull } from '../read-items';
import { type ItemFields, itemInput, planItem } from '../save-item';
import type { SplitReading } from '../vocabulary';
import type { Table } from './find-table';
import { cellReader } from './read-cell';
import { type PriceContext, priceReader } from './read-price';
import { mendSplitPrice } from './split-price';

export interface PlannedRow {
  line: number;
  /** As far as the row could be read. */
  productId: string;
  name: string;
  plan?: {
    fields: ItemFields;
    existing: ItemInFull | undefined;
    action: 'create' | 'update' | 'none';
  };
  problem?: Refusal;
}

/** What each row would do to the program's items, or why it cannot. */
export function planImport(
  table: Table,
  items: ItemInFull[],
  prices: Omit<PriceContext, 'unit'>,
  splitPrice?: SplitReading,
): PlannedRow[] {
  const readPrice = priceReader({ ...prices, unit: table.priceUnit });
  const byId = new Map(items.map((entry) => [entry.item.productId, entry]));
  const withZeros = new Map(
    items.map(({ item }) => [item.productId.replace(/^0+(?=\d+$)/, ''), item.productId]),
  );
  const lineOf = new Map<string, number>();

  function plan(written: Row) {
    if (written.cells.slice(table.width).some(({ text }) => text.trim() !== ''))
      throw new Refusal('invalid.row_too_wide');

    const row = mendSplitPrice(table, written, splitPrice);
    const read = cellReader(table, row);
    const { productId } = parseInput(itemInput.pick({ productId: true }), {
      productId: read.id(),
    });
    const earlier = lineOf.get(productId);
    if (earlier) throw new Refusal('invalid.id_twice', { productId, line: String(earlier) });
    lineOf.set(productId, row.line);

    const existing = byId.get(productId);
    const padded = withZeros.get(productId);
    if (!existing && padded) throw new Refusal('invalid.id_lost_zeros', { productId, padded });

    const fields = parseInput(itemInput, {
      productId,
      name: read.text('name'),
      description: table.cellOf(row, 'description')
        ? read.text('description')
        : existing?.latest.description,
      ...readPrice(read.cell('price'), read.cell('currency').text),
    });
    return { fields, existing, action: planItem(fields, existing).action };
  }

  return table.rows.map((row) => {
    function shown(column: 'productId' | 'name') {
      const cell = table.cellOf(row, column);
      return !cell || cell.fault === 'date' ? '' : (cell.shown ?? cell.text).slice(0, 80);
    }

    try {
      const planned = plan(row);
      return {
        line: row.line,
        productId: planned.fields.productId,
        name: planned.fields.name,
        plan: planned,
      };
    } catch (problem) {
      if (!(problem instanceof Refusal)) throw problem;
      return { line: row.line, productId: shown('productId'), name: shown('name'), problem };
    }
  });
}
