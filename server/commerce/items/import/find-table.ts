import { Refusal } from '@/server/core/errors/refusal';
import type { Row, Sheet } from '@/server/core/sheets/sheet';

/** Headings as they are after `simplify`. */
const headings = {
  productId: ['productid', 'itemid', 'id', 'sku', '道具id', '商品id', '产品id'],
  name: ['name', 'itemname', 'productname', 'title', '名称', '道具名称', '商品名称'],
  price: ['price', 'unitprice', 'itemprice', '价格', '道具价格', '单价'],
  currency: ['currency', 'currencytype', 'currencycode', '币种', '货币'],
  description: ['description', '描述', '道具描述', '备注'],
};

export type Column = keyof typeof headings;

const columnNames = Object.keys(headings) as Column[];

/** A heading and what stands in brackets after it, as in `Price (USD)`. */
function simplify(text: string) {
  const [, title = '', unit = ''] =
    /^([^([]*)(?:[([](.*)[)\]])?/s.exec(text.normalize('NFKC')) ?? [];
  return { title: title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ''), unit: unit.trim() };
}

/** Every cell of a file is asked, and most are empty or far longer than a heading. */
function columnOf(text: string): Column | undefined {
  if (text === '' || text.length > 200) return undefined;

  const { title } = simplify(text);
  return columnNames.find((name) => headings[name].includes(title));
}

/** As a spreadsheet names its columns: A to Z, then AA. */
function lettersOf(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : lettersOf(Math.floor(index / 26) - 1) + last;
}

function isHeader({ cells }: Row): boolean {
  const columns = cells.map(({ text }) => columnOf(text));
  return (['productId', 'name', 'price'] as const).every((name) => columns.includes(name));
}

/** Finds the header under any title, and with it the delimiter or the sheet that holds the items. */
export function findTable(sheets: Sheet[], isWorkbook: boolean) {
  const tables = sheets.flatMap(({ name, rows }) => {
    const at = rows.findIndex(isHeader);
    return rows[at]
      ? [{ name, header: rows[at].cells.map(({ text }) => text), rows: rows.slice(at + 1) }]
      : [];
  });

  const [table] = tables;
  if (!table) throw new Refusal('invalid.no_header');
  if (isWorkbook && tables.length > 1) {
    throw new Refusal('invalid.several_sheets', {
      names: tables.map(({ name }) => name).join(', '),
    });
  }

  const columns = table.header.map(columnOf);
  const twice = columns.find((name, index) => name && columns.indexOf(name) !== index);
  if (twice) {
    throw new Refusal('invalid.column_twice', {
      headings: table.header.filter((text) => columnOf(text) === twice).join(', '),
    });
  }

  return {
    // Files that were joined repeat their header.
    rows: table.rows.filter((row) => !isHeader(row)),
    width: table.header.length,
    /** Only there can a price's own comma have been taken for the end of its cell. */
    priceAmongCommas: !isWorkbook && table.name === ',' ? columns.indexOf('price') : undefined,
    priceUnit: simplify(table.header[columns.indexOf('price')] ?? '').unit,
    ignored: table.header.filter((text, index) => !columns[index] && text.trim() !== ''),
    placeOf(column: Column) {
      const index = columns.indexOf(column);
      return { letters: lettersOf(index), heading: table.header[index]?.trim() ?? '' };
    },
    cellOf: ({ cells }: Row, column: Column) =>
      columns.includes(column) ? (cells[columns.indexOf(column)] ?? { text: '' }) : undefined,
  };
}

export type Table = ReturnType<typeof findTable>;
