import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { updatePaymentSettings } from '@/server/commerce/payments/payment-settings';
import { send } from '@/server/testing/http';
import { zipOf } from '@/server/testing/program-files';
import { addTenant, tokenFor } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { listItems } from '../read-items';
import { createItem, itemInput } from '../save-item';
import { importItems, previewItemImport } from './import-items';
import { priceReader } from './read-price';

const { platform, url } = await startTestPlatform();

async function addImporter(currencies = ['EUR']) {
  const tenant = await addTenant(platform);
  const { appid, developer } = tenant;
  await updatePaymentSettings(platform, tenant.admin, {
    ...tenant,
    virtualEnabled: true,
    currencies,
  });
  const inputOf = (file, answers) => ({
    appid,
    fileData: Buffer.from(file).toString('base64'),
    ...answers,
  });

  return {
    ...tenant,
    preview: (...given) => previewItemImport(platform, developer, inputOf(...given)),
    run: (...given) => importItems(platform, developer, inputOf(...given)),
    items: async () => (await listItems(platform, developer, { appid, limit: 200 })).items,
  };
}

const importer = await addImporter();
const itemsIn = async (...given) =>
  (await importer.preview(...given)).rows.map((row) => row.item ?? row.problem.en);

function workbook(rows, sheets = '<sheet name="Items" sheetId="1" r:id="rId1"/>') {
  return zipOf({
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${sheets}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.xml"/></Relationships>',
    'xl/sharedStrings.xml':
      '<sst><si><t>id</t></si><si><t>Name</t></si><si><t>Price</t></si><si><r><t>Caf&#233; </t></r><r><t>&amp; co</t></r></si></sst>',
    'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/><numFmt numFmtId="165" formatCode="#,##0.00\\ [$€-407]"/><numFmt numFmtId="166" formatCode="&quot;$&quot;0.00"/></numFmts>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="14"/><xf numFmtId="166"/></cellXfs></styleSheet>`,
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData><row r="1"><c r="A1" t="inlineStr"><is><t>Price list</t></is></c></row>
      <row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c><c r="D3" t="s"><v>2</v></c></row>${rows}</sheetData></worksheet>`,
  });
}

const row = (n, id, price) =>
  `<row r="${n}"><c r="B${n}" ${id}</v></c><c r="C${n}" t="s"><v>3</v></c><c r="D${n}" ${price}</v></c></row>`;

describe('one item, as spreadsheets save it', () => {
  const clean = 'product_id,name,price,currency\n007,Café & co,1234.50,EUR\n';
  const item = {
    productId: '007',
    name: 'Café & co',
    description: '',
    price: 123_450,
    currency: 'EUR',
  };

  test.for([
    ['clean', clean],
    ['with a byte-order mark and CRLF', `\uFEFF${clean.replaceAll('\n', '\r\n')}`],
    ['in UTF-16 with tabs', iconv.encode(clean.replaceAll(',', '\t'), 'utf-16')],
    ['in UTF-16 with no mark', iconv.encode(clean, 'utf-16be')],
    [
      'with semicolons and a decimal comma',
      'sep=;\nPrice list;;\n\nItem ID;Name;Price\n007;Café & co;"1.234,50 €"\n;;\n',
    ],
    [
      'with guarded ids and other headings',
      'SKU , 道具名称 ,价格（EUR）,Stock\n="007", "Café & co",１ ２３４.５,9',
    ],
    ['in cents', "id,name,price (cents)\n'007,Café & co,123450"],
    ['as a workbook', workbook(row(4, 's="1"><v>7', 's="2"><v>1234.4999999999998'))],
  ])('%s', async ([, file]) => {
    expect(await itemsIn(file)).toEqual([item]);
  });

  test.for([
    ['windows-1252', 'Café & co'],
    ['gb18030', '乌龙茶'],
  ])('in %s, once that is confirmed', async ([encoding, name]) => {
    const file = iconv.encode(clean.replace('Café & co', name), encoding);

    expect((await importer.preview(file)).question.samples).toContainEqual({
      encoding,
      text: expect.stringContaining(name),
    });
    await expect(importer.run(file)).rejects.toMatchObject({ code: 'encoding_unknown' });
    expect(await itemsIn(file, { encoding })).toEqual([{ ...item, name }]);
  });
});

test('a name is kept to one line, and a control character in it is named', async () => {
  const file = 'id,name,price\na,"Two\nlines",1\nb,Nul\0here,1\n';

  expect(await itemsIn(file)).toMatchObject([
    { name: 'Two lines' },
    expect.stringContaining('control character'),
  ]);
});

test('an amount that can be read two ways is asked about', async () => {
  const file = 'id;name;price\na;A;2,50\nb;B;1,500\n';

  expect((await importer.preview(file)).question).toEqual({
    about: 'decimalMark',
    line: 3,
    text: '1,500',
    readings: { point: '1500', comma: '1.500' },
  });
  await expect(importer.run(file)).rejects.toThrow('Row 3: “1,500” can mean 1500 or 1.500.');
  expect(await itemsIn(file, { decimalMark: 'comma' })).toMatchObject([
    { price: 250 },
    { price: 150 },
  ]);
  expect(await itemsIn(file, { decimalMark: 'point' })).toMatchObject([
    { price: 250 },
    { price: 150_000 },
  ]);
});

test.for([
  ['US$ 1,234,567', '', [123_456_700, 'USD']],
  ['S$0,5', '', [50, 'SGD']],
  ['$12', 'sgd', [1200, 'SGD']],
  ['￥1,20,000', '', [120_000, 'JPY']],
  ['0.125 KWD', '', [125, 'KWD']],
  ['$12', '', 'currency_unclear'],
  ['€12', 'USD', 'currency_unfit'],
  ['12k', 'USD', 'currency_unfit'],
  ['12.5', 'JPY', 'price_too_fine'],
  ['1.250', 'KWD', 'amount_ambiguous'],
  ...['-5', '(5.00)', '5-', '1,2,3', '1e3', '5%', '#DIV/0!', '', 'free'].map((text) => [
    text,
    'USD',
    'not_a_price',
  ]),
])('the price %j in %j is %j', ([text, currency, expected]) => {
  const read = () =>
    Object.values(
      priceReader({ enabled: ['USD', 'SGD', 'JPY', 'KWD'], unit: '' })({ text }, currency),
    );

  if (Array.isArray(expected)) expect(read()).toEqual(expected);
  else expect(read).toThrow(expect.objectContaining({ code: expected }));
});

test('each bad row is named, and none of the file is imported', async () => {
  const own = await addImporter();
  await createItem(platform, own.developer, {
    ...own,
    productId: '0042',
    name: 'Old',
    price: 1,
    currency: 'EUR',
  });
  const file =
    'id,name,price\ngood,"Two\nlines",1\ngood,Again,1\nwide,Comma,1,50\n1.2E+15,Rounded,1\n42,Short,1\nnameless,,1\nfree,Zero,0\n';

  expect(
    (await own.preview(file)).rows.map(({ line, problem }) => [line, problem?.en.slice(0, 28)]),
  ).toEqual([
    [2, undefined],
    [4, 'good is in row 2 too.'],
    [5, 'The row has more cells than '],
    [6, 'The spreadsheet turned this '],
    [7, '42 looks like the item 0042 '],
    [8, 'name: This is required.'],
    [9, 'price: Use 1 or more.'],
  ]);
  await expect(own.run(file)).rejects.toThrow('Nothing was imported. Row 4:');
  expect(await own.items()).toHaveLength(1);
});

test("a workbook's dates and foreign currencies are not taken for ids and prices", async () => {
  const file = workbook(
    row(4, 's="3"><v>46000', '><v>1') +
      row(5, '><v>1', 's="3"><v>46000') +
      row(6, '><v>2', 's="4"><v>1'),
  );

  expect(await itemsIn(file)).toEqual([
    expect.stringContaining('B4, in the column “id”, holds a date'),
    expect.stringContaining('D5, in the column “Price”, holds a date'),
    expect.stringContaining('“$” does not name'),
  ]);
});

describe("a workbook's cell", () => {
  const usual = { id: 'gem', name: 'Gem', price: '2', currency: 'EUR', description: 'Shiny' };
  const columns = Object.keys(usual);
  const textCell = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;

  /** Each row is a usual item but for the cells given. Their style is an index into `formats`. */
  function bookOf(rows, formats, settings = '') {
    const custom = formats.map((code, n) =>
      typeof code === 'string' ? `<numFmt numFmtId="${164 + n}" formatCode='${code}'/>` : '',
    );
    const styles = formats.map(
      (code, n) => `<xf numFmtId="${typeof code === 'string' ? 164 + n : code}"/>`,
    );
    const lines = rows.map((cells, n) =>
      columns.map((name) => cells[name] ?? textCell(name === 'id' ? `gem${n}` : usual[name])),
    );
    const sheet = [columns.map(textCell), ...lines].map((cells) => `<row>${cells.join('')}</row>`);

    return zipOf({
      'xl/workbook.xml': `<workbook><sheets><sheet name="Items" id="a"/></sheets>${settings}</workbook>`,
      'xl/_rels/workbook.xml.rels':
        '<Relationships><Relationship Id="a" Target="sheet.xml"/></Relationships>',
      'xl/styles.xml': `<styleSheet><numFmts>${custom.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
      'xl/sheet.xml': `<worksheet><sheetData>${sheet.join('')}</sheetData></worksheet>`,
    });
  }

  test('is refused in every column if it is a date, an error or an uncalculated formula', async () => {
    const cases = [
      ['<c s="1"><v>46000</v></c>', 'a date', '日期'],
      ['<c s="2"><v>46000</v></c>', 'a date', '日期'],
      ['<c s="3"><v>1.5</v></c>', 'a date or a time', '时间'],
      ['<c t="d"><v>2026-03-01</v></c>', 'a date', '日期'],
      ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', 'the formula error #DIV/0!', '公式错误 #DIV/0!'],
      ['<c><f>Z1</f><v/></c>', 'a formula with no calculated value', '尚未计算'],
      ['<c t="str"><f>Z1</f></c>', 'a formula with no calculated value', '尚未计算'],
      ['<c><f>Z1</f><v>0</v></c>', 'a formula with no calculated value', '尚未计算'],
    ].flatMap(([xml, en, zh]) => columns.map((column, n) => ({ xml, en, zh, column, n })));
    const file = bookOf(
      cases.map(({ column, xml }) => ({ [column]: xml })),
      [0, 14, 'm"月"d"日"', '[h]'],
      '<calcPr fullCalcOnLoad="1"/>',
    );

    expect((await importer.preview(file)).rows.map(({ problem }) => problem)).toEqual(
      cases.map(({ en, zh, column, n }, index) => {
        const cell = `${'ABCDE'[n]}${index + 2}`;
        return {
          en: expect.stringContaining(`${cell}, in the column “${column}”, holds ${en}`),
          'zh-CN': expect.stringMatching(`“${column}”列的单元格 ${cell} .*${zh}`),
        };
      }),
    );
    await expect(importer.run(file)).rejects.toThrow('Nothing was imported. Row 2: Cell A2');
  });

  test('of a formula gives its result, and a row of uncalculated ones is not taken for empty', async () => {
    const calculated = {
      name: '<c><f>Z1</f><v>0</v></c>',
      price: '<c><f>1+2</f><v>3</v></c>',
      description: '<c t="str"><f>""</f><v></v></c>',
    };
    const uncalculated = Object.fromEntries(columns.map((name) => [name, '<c><f>Z1</f></c>']));

    expect(await itemsIn(bookOf([calculated, uncalculated], [0]))).toMatchObject([
      { name: '0', price: 300, description: '' },
      expect.stringContaining('no calculated value'),
    ]);
  });

  test('reads as it is shown in a text column, or is refused', async () => {
    const cases = [
      [9, 0.145, '15%'],
      [10, 0.07, '7.00%'],
      ['0.0%', -0.125, '-12.5%'],
      ['#,##0%;[Red](0%)', 12, '1,200%'],
      ['#,##0%;[Red](0%)', -0.5, '(50%)'],
      ['0% "off today"', 0.2, '20% off today'],
      ['0"%"', 20, '20%'],
      ['"$"0.00', 5, '$5.00'],
      ['000', 7, '007'],
      [0, 2048, '2048'],
      [0, 123_456_789_012_345, '123456789012345'],
      [12, 0.5, '1/2'],
      ['0.00E+00', 100_000, '1.00E+05'],
      ['[=1]"all";0%', 1, 'all'],
      [7, 5],
      ['0 "open', 5],
      [';;;', 5],
      ['0'.repeat(256), 5],
    ];
    const cellOf = (n) => `<c s="${n}"><v>${cases[n][1]}</v></c>`;
    const file = bookOf(
      cases.map((_, n) => ({ name: cellOf(n), description: cellOf(n) })),
      cases.map(([format]) => format),
    );

    expect(await itemsIn(file)).toMatchObject(
      cases.map(([, value, shown]) =>
        shown
          ? { name: shown, description: shown }
          : expect.stringContaining(`holds the number ${value} in a format`),
      ),
    );
  });

  test('of a percentage is no price and no id, and an id keeps its prefix but not its grouping', async () => {
    const rows = [
      { price: '<c s="1"><v>0.15</v></c>' },
      { id: '<c s="1"><v>0.15</v></c>' },
      { price: '<c s="5"><v>46000</v></c>' },
      { id: '<c s="2"><v>7</v></c>' },
      { id: '<c s="3"><v>1001</v></c>', price: '<c s="4"><v>0.5</v></c>' },
    ];

    expect(await itemsIn(bookOf(rows, [0, 9, '"SKU-"000', 4, 12, 'yyyy "open']))).toMatchObject([
      expect.stringContaining('“15%” is not a price'),
      expect.stringContaining('productId:'),
      expect.stringContaining('holds a date'),
      { productId: 'SKU-007' },
      { productId: '1001', price: 50 },
    ]);
  });
});

test.for([
  ['sheet_broken', workbook('').subarray(0, 200)],
  ['sheet_old_excel', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['sheet_too_large', workbook(' '.repeat(31 * 2 ** 20))],
  ['several_sheets', workbook('', '<sheet name="A" r:id="rId1"/><sheet name="B" r:id="rId1"/>')],
  ['sheet_quote_open', 'id,name,price\na,"Open,1\nb,B,2\n'],
  ['no_header', 'a,A,1\n'],
  ['no_rows', 'id,name,price\n'],
  ['column_twice', 'id,name,price,Unit price\na,A,1,2\n'],
])('a file is refused with %s', async ([code, file]) => {
  await expect(importer.preview(file)).rejects.toMatchObject({ code });
});

test('an export imports again unchanged, whatever its texts and currencies', async () => {
  const currencies = ['EUR', 'JPY', 'KWD'];
  const [source, copy] = [await addImporter(currencies), await addImporter(currencies)];
  const text = fc.string({
    unit: fc.constantFrom(...'=+-@\'",;|\t\n 茶🍵a0'),
    minLength: 1,
    maxLength: 8,
  });
  const fields = fc.record({
    name: text,
    description: text,
    price: fc.integer({ min: 1, max: 2_000_000 }),
    currency: fc.constantFrom(...currencies),
  });

  const awkward = [
    { name: "'=x", price: 1250, currency: 'KWD' },
    ...fc.sample(fields, { seed: 5, numRuns: 60 }),
  ]
    .map((item, n) => ({ ...item, productId: `00${n}` }))
    .filter((item) => itemInput.safeParse(item).success);
  for (const item of awkward)
    await createItem(platform, source.developer, { ...item, appid: source.appid });

  const { bytes } = await send(`${url}/api/v1/programs/${source.appid}/items.csv`, {
    token: await tokenFor(platform, source.analyst),
  });

  expect(bytes.toString()).not.toMatch(/^00\d+,"?[=+@-]/m);
  expect(await source.run(bytes)).toEqual({ created: 0, updated: 0, unchanged: awkward.length });
  expect(await copy.run(bytes)).toEqual({ created: awkward.length, updated: 0, unchanged: 0 });
});

describe('a price whose comma has no quotation marks', () => {
  const fileWith = (cells) => `product_id,name,price,description\nb,B,${cells}\n`;

  test.for([
    ['1,299.00', 129_900],
    ['1,299.00,', 129_900],
    ['€1,299.00', 129_900],
    ['12,50', 1250],
    ['1.299,50 €', 129_950],
  ])('is asked about: %s', async ([cells, price]) => {
    const file = fileWith(cells);

    expect((await importer.preview(file)).question).toMatchObject({ about: 'splitPrice', line: 2 });
    await expect(importer.run(file)).rejects.toThrow('split at its comma');
    expect(await itemsIn(file, { splitPrice: 'joined' })).toMatchObject([
      { price, description: '' },
    ]);
  });

  test('stays two cells if the person says so', async () => {
    expect(await itemsIn(fileWith('1,299.00'), { splitPrice: 'separate' })).toMatchObject([
      { price: 100, description: '299.00' },
    ]);
  });

  test.for([
    [fileWith('5,100 gems'), 500],
    [fileWith('5.00,100'), 500],
    [fileWith('"1,299.00",100'), 129_900],
    ['product_id;name;price;description\nb;B;5;100\n', 500],
  ])('is not suspected in %j', async ([file, price]) => {
    expect(await itemsIn(file)).toMatchObject([{ price }]);
  });
});
