import { XMLParser } from 'fast-xml-parser';
import { unzipSync } from 'fflate';
import { builtInFormat, type NumberFormat, plainDecimal, readNumberFormat } from './number-format';
import type { Cell, Reading, Row } from './sheet';

/*
 * Reads XLSX directly. The maintained libraries drop a cell's number format, and that is where an id's
 * leading zeros and a price's currency sign are.
 */

/** An element: attributes and `#text` are strings, and each child element's name gives a list. */
type Element = { [name: string]: string | Element[] | undefined };

/** What a workbook's cells refer to. */
interface Shared {
  strings: string[];
  formats: NumberFormat[];
  /** The file asks to be calculated when it is opened, as one that a script wrote does. */
  awaitsCalculation: boolean;
}

const maxInflatedBytes = 30 * 1024 * 1024;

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

const general = builtInFormat('0');

function readFormats(styles: Element | undefined): NumberFormat[] {
  const byId = new Map(
    all(styles, 'styleSheet', 'numFmts', 'numFmt').map((format) => [
      attribute(format, 'numFmtId'),
      readNumberFormat(attribute(format, 'formatCode') || 'General'),
    ]),
  );

  return all(styles, 'styleSheet', 'cellXfs', 'xf').map((style) => {
    const id = attribute(style, 'numFmtId') || '0';
    const format = byId.get(id) ?? builtInFormat(id);
    byId.set(id, format);
    return format;
  });
}

function readNumber(value: number, format = general): Cell {
  const text = plainDecimal(value);
  if (format.isDate) return { text, fault: 'date' };

  const shown = format.show(value);
  if (format.isPercentage) return shown ? { text: shown } : { text, fault: 'format' };
  return { text, numberFormat: format.code, shown };
}

function readCell(cell: Element, { strings, formats, awaitsCalculation }: Shared): Cell {
  const type = attribute(cell, 't') || 'n';
  const [formula, stored] = [all(cell, 'f'), all(cell, 'v')];
  const value = textIn(stored);

  if (type === 'inlineStr') return { text: richText(all(cell, 'is')[0]) };

  // A script leaves a formula's result out, or writes 0 in its place. Only a text may be empty.
  const hasResult = type === 'str' ? stored.length > 0 : value !== '';
  const isPlaceholder = awaitsCalculation && type === 'n' && value === '0';
  if (formula.length > 0 && (!hasResult || isPlaceholder))
    return { text: `=${textIn(formula)}`, fault: 'uncalculated' };

  if (value === '') return { text: '' };
  if (type === 's') return { text: strings[Number(value)] ?? '' };
  if (type === 'b') return { text: value === '1' ? 'TRUE' : 'FALSE' };
  if (type === 'e') return { text: value, fault: 'error' };
  if (type === 'd') return { text: value, fault: 'date' };
  if (type !== 'n') return { text: value };

  return readNumber(Number(value), formats[Number(attribute(cell, 's'))]);
}

function readRows(sheet: Element | undefined, shared: Shared): Row[] {
  return all(sheet, 'worksheet', 'sheetData', 'row').map((row, index) => {
    const cells: Cell[] = [];

    for (const cell of all(row, 'c')) {
      const letters = [...(/^[A-Z]+/.exec(attribute(cell, 'r'))?.[0] ?? '')];
      const column =
        letters.reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) ||
        cells.length + 1;
      if (column <= 100) cells[column - 1] = readCell(cell, shared);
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
      return isWanted && inflated <= maxInflatedBytes;
    },
  });
  if (inflated > maxInflatedBytes) return { problem: 'sheet_too_large' };

  const open = (path: string): Element | undefined =>
    files[path] && parser.parse(Buffer.from(files[path]).toString());
  const workbook = open('xl/workbook.xml');
  if (!workbook) return { problem: 'sheet_broken' };

  const [calculation] = all(workbook, 'workbook', 'calcPr');
  const shared = {
    strings: all(open('xl/sharedStrings.xml'), 'sst', 'si').map(richText),
    formats: readFormats(open('xl/styles.xml')),
    awaitsCalculation: ['1', 'true'].includes(attribute(calculation, 'fullCalcOnLoad')),
  };
  const links = all(open('xl/_rels/workbook.xml.rels'), 'Relationships', 'Relationship');

  const sheets = all(workbook, 'workbook', 'sheets', 'sheet')
    .filter((sheet) => !/hidden/i.test(attribute(sheet, 'state')))
    .map((sheet) => {
      const target = attribute(
        links.find((link) => attribute(link, 'Id') === attribute(sheet, 'id')),
        'Target',
      );
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      return { name: attribute(sheet, 'name'), rows: readRows(open(path), shared) };
    });
  return { sheets, isWorkbook: true };
}
