import { XMLParser } from 'fast-xml-parser';
import { unzipSync } from 'fflate';
import type { Cell, Reading, Row } from './sheet';

/*
 * Reads XLSX directly. The maintained libraries drop a cell's number format, and that is where an id's
 * leading zeros and a price's currency sign are.
 */

/** An element: attributes and `#text` are strings, and each child element's name gives a list. */
type Element = { [name: string]: string | Element[] | undefined };

const mostInflatedBytes = 30 * 1024 * 1024;

const parser = new XMLParser({
  ignoreAttributes: false,
  attributeNamePrefix: '@',
  removeNSPrefix: true,
  alwaysCreateTextNode: true,
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
  isArray: (_name, _path, _isLeaf, isAttribute) => !isAttribute,
});

function all(element: Element | undefined, ...path: string[]): Element[] {
  const start = element ? [element] : [];
  return path.reduce(
    (found, name) => found.flatMap((parent) => (Array.isArray(parent[name]) ? parent[name] : [])),
    start,
  );
}

const attribute = (element: Element | undefined, name: string) =>
  String(element?.[`@${name}`] ?? '');

const textIn = (elements: Element[]) => elements.map((element) => element['#text'] ?? '').join('');

/** Plain or in formatted runs. Excel writes control characters as `_x000D_`. */
function richText(element: Element | undefined): string {
  const text = textIn([...all(element, 't'), ...all(element, 'r', 't')]);
  return text.replace(/_x([0-9A-F]{4})_/gi, (_, code) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function readFormats(styles: Element | undefined): string[] {
  const custom = all(styles, 'styleSheet', 'numFmts', 'numFmt');

  return all(styles, 'styleSheet', 'cellXfs', 'xf').map((style) => {
    const id = attribute(style, 'numFmtId');
    const own = custom.find((format) => attribute(format, 'numFmtId') === id);
    const isBuiltInDate = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/.test(id);
    return own ? attribute(own, 'formatCode') : isBuiltInDate ? 'yyyy-mm-dd' : 'General';
  });
}

function readCell(cell: Element, strings: string[], formats: string[]): Cell {
  const type = attribute(cell, 't') || 'n';
  const value = textIn(all(cell, 'v'));

  if (type === 's') return { text: strings[Number(value)] ?? '' };
  if (type === 'inlineStr') return { text: richText(all(cell, 'is')[0]) };
  if (type === 'b') return { text: value === '1' ? 'TRUE' : 'FALSE' };
  if (type !== 'n' || value === '') return { text: value };

  // A spreadsheet shows 15 digits, so its 19.989999999999998 is the 19.99 that was typed.
  return {
    text: String(Number(Number(value).toPrecision(15))),
    numberFormat: formats[Number(attribute(cell, 's'))] ?? 'General',
  };
}

function readRows(sheet: Element | undefined, strings: string[], formats: string[]): Row[] {
  return all(sheet, 'worksheet', 'sheetData', 'row').map((row, index) => {
    const cells: Cell[] = [];

    for (const cell of all(row, 'c')) {
      const letters = [...(/^[A-Z]+/.exec(attribute(cell, 'r'))?.[0] ?? '')];
      const column =
        letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) ||
        cells.length + 1;
      if (column <= 100) cells[column - 1] = readCell(cell, strings, formats);
    }
    return {
      line: Number(attribute(row, 'r')) || index + 1,
      cells: Array.from(cells, (cell) => cell ?? { text: '' }),
    };
  });
}

export function readWorkbook(bytes: Buffer): Reading {
  let inflated = 0;
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      const isWanted = /^xl\/.*\.(xml|rels)$/.test(name);
      if (isWanted) inflated += originalSize;
      return isWanted && inflated <= mostInflatedBytes;
    },
  });
  if (inflated > mostInflatedBytes) return { problem: 'sheet_too_large' };

  const open = (path: string): Element | undefined =>
    files[path] && parser.parse(Buffer.from(files[path]).toString());
  const workbook = open('xl/workbook.xml');
  if (!workbook) return { problem: 'sheet_broken' };

  const strings = all(open('xl/sharedStrings.xml'), 'sst', 'si').map(richText);
  const formats = readFormats(open('xl/styles.xml'));
  const links = all(open('xl/_rels/workbook.xml.rels'), 'Relationships', 'Relationship');

  const sheets = all(workbook, 'workbook', 'sheets', 'sheet')
    .filter((sheet) => !/hidden/i.test(attribute(sheet, 'state')))
    .map((sheet) => {
      const target = attribute(
        links.find((link) => attribute(link, 'Id') === attribute(sheet, 'id')),
        'Target',
      );
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      return { name: attribute(sheet, 'name'), rows: readRows(open(path), strings, formats) };
    });
  return { sheets, isWorkbook: true };
}
