import { unguardFormula } from '@/server/csv/formula-guard';
import { parseInput } from '@/server/refusals/parse-input';
import { Refusal } from '@/server/refusals/refusal';
import type { Cell, Row } from '@/server/sheets/sheet';
import type { ItemInFull } from '../read-items';
import { type ItemFields, itemInput, planItem } from '../save-item';
import type { Table } from './find-table';
import { isDateFormat, type PriceContext, priceReader } from './read-price';

/** Undoes the tricks by which people keep a spreadsheet from taking an id for a number. */
function readId({ text, numberFormat }: Cell): string {
  const id = text
    .replace(/\p{Format}/gu, '')
    .trim()
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2');

  const lostDigits =
    /^\d([.,]\d+)?e\+\d+$/i.test(id) || (numberFormat !== undefined && id.length > 15);
  if (lostDigits || isDateFormat(numberFormat ?? ''))
    throw new Refusal('invalid.id_mangled', { text: id });

  const zeros = /^0+$/.exec(numberFormat ?? '')?.[0];
  return zeros ? id.padStart(zeros.length, '0') : id;
}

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
): PlannedRow[] {
  const readPrice = priceReader({ ...prices, unit: table.priceUnit });
  const byId = new Map(items.map((entry) => [entry.item.productId, entry]));
  const withZeros = new Map(
    items.map(({ item }) => [item.productId.replace(/^0+(?=\d+$)/, ''), item.productId]),
  );
  const lineOf = new Map<string, number>();
  const blank = { text: '' };

  function plan(row: Row) {
    if (row.cells.slice(table.width).some(({ text }) => text.trim() !== ''))
      throw new Refusal('invalid.row_too_wide');

    const { productId } = parseInput(itemInput.pick({ productId: true }), {
      productId: readId(table.cellOf(row, 'productId') ?? blank),
    });
    const earlier = lineOf.get(productId);
    if (earlier) throw new Refusal('invalid.id_twice', { productId, line: String(earlier) });
    lineOf.set(productId, row.line);

    const existing = byId.get(productId);
    const padded = withZeros.get(productId);
    if (!existing && padded) throw new Refusal('invalid.id_lost_zeros', { productId, padded });

    const description = table.cellOf(row, 'description');
    const fields = parseInput(itemInput, {
      productId,
      name: unguardFormula(table.cellOf(row, 'name')?.text ?? ''),
      description: description ? unguardFormula(description.text) : existing?.latest.description,
      ...readPrice(table.cellOf(row, 'price') ?? blank, table.cellOf(row, 'currency')?.text ?? ''),
    });
    return { fields, existing, action: planItem(fields, existing).action };
  }

  return table.rows.map((row) => {
    const shown = (column: 'productId' | 'name') =>
      (table.cellOf(row, column)?.text ?? '').slice(0, 80);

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
