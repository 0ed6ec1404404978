import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';
import type { Page } from '@/server/db/paging';

type Cell = string | number | null | undefined;

/** A cell that a spreadsheet would take for a formula gets a leading apostrophe. */
const options = {
  escape_formulas: true,
  record_delimiter: 'windows',
  quoted_match: /[\r\n]/,
} as const;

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
      const records = page.items.map((row) => Object.values(columns).map((cell) => cell(row)));
      if (records.length > 0) yield stringify(records, options);
      cursor = page.nextCursor;
    } while (cursor);
  }

  return Readable.from(lines(), { objectMode: false });
}
