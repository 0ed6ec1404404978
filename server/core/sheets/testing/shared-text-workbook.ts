import { zipSync } from 'fflate';

/** A few kilobytes, in which each of so many cells holds the same megabyte of text. */
export function sharedTextWorkbook(cells: number): Buffer {
  const rows = '<row><c t="s"><v>0</v></c></row>'.repeat(cells);
  const files = Object.entries({
    'xl/workbook.xml': '<workbook><sheets><sheet name="Items" id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Target="sheet.xml"/></Relationships>',
    'xl/sharedStrings.xml': `<sst><si><t>${'x'.repeat(2 ** 20)}</t></si></sst>`,
    'xl/sheet.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  });

  return Buffer.from(
    zipSync(Object.fromEntries(files.map(([path, xml]) => [path, Buffer.from(xml)]))),
  );
}
