import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';
import type { Page } from '@/server/core/db/paging';
import { guardFormula } from './formula-guard';

/** A decimal that we wrote ourselves. Unlike a text, it may begin with a minus sign. */
export class Figure {
  constructor(readonly digits: `${number}`) {}
}

type Cell = string | number | Figure | null | undefined;

const options = { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ } as const;

function written(cell: Cell) {
  if (cell instanceof Figure) return cell.digits;
  return typeof cell === 'string' ? guardFormula(cell) : cell;
}

/** Streams every page of a list. The byte-order mark makes Excel read it as UTF-8. */
export function csvOfPages<Row>(
  readPage: (cursor: string | null) => Promise<Page<Row>>,
  columns: Record<string, (row: Row) => Cell>,
): Readable {
  async function* lines() {
    yield `\uFEFF${stringify([Object.keys(columns)], options)}`;

    let cursor: string | null = null;
    do {
      const page = await readPage(cursor);
      const records = page.items.map((row) =>
        Object.values(columns).map((cell) => written(cell(row))),
      );
      if (records.length > 0) yield stringify(records, options);
      cursor = page.nextCursor;
    } while (cursor);
  }

  return Readable.from(lines(), { objectMode: false });
}

/** For a list that is read in one go. */
export function csvOfRows<Row>(rows: Row[], columns: Record<string, (row: Row) => Cell>): Readable {
  return csvOfPages(async () => ({ items: rows, nextCursor: null }), columns);
}
