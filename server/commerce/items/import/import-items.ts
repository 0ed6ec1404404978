import { z } from 'zod';
import { termsOf } from '@/server/commerce/payments/terms';
import type { Queryable } from '@/server/core/db/connect';
import { checkExpected, expectedField } from '@/server/core/errors/expected';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import { FairPool } from '@/server/core/pools/fair-pool';
import { partyOf } from '@/server/core/pools/party';
import { readSheets } from '@/server/core/sheets/read-sheets';
import { legacyEncodings, maxSheetBytes } from '@/server/core/sheets/vocabulary';
import { sha256 } from '@/server/core/vault/secrets';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import type { Program } from '@/server/tenancy/programs/tables';
import { readItems } from '../read-items';
import { checkRoomForItems, contentOf, writeItem } from '../save-item';
import { decimalMarks, maxItems, splitReadings } from '../vocabulary';
import { findTable, type Table } from './find-table';
import { type PlannedRow, planImport } from './plan-import';
import { AmbiguousAmount } from './read-price';
import { SplitPrice } from './split-price';

const importInput = z.object({
  appid: idField,
  /** The CSV or XLSX file, in base64. */
  fileData: z.string(),
  /** The answers to the questions that a preview may ask. */
  encoding: z.enum(legacyEncodings).optional(),
  splitPrice: z.enum(splitReadings).optional(),
  decimalMark: z.enum(decimalMarks).optional(),
});

type ImportInput = z.output<typeof importInput>;

const readersOf = perPlatform(() => new FairPool({ size: 1, spare: 1, maxWaiting: 16 }));

async function readTable(
  platform: Platform,
  program: Program,
  { fileData, encoding }: ImportInput,
) {
  const bytes = Buffer.from(fileData, 'base64');
  if (bytes.length > maxSheetBytes) throw new Refusal('invalid.sheet_too_large');

  const reading = await readersOf(platform).run(partyOf(program), () =>
    readSheets(bytes, encoding),
  );
  if ('problem' in reading)
    throw new Refusal(`invalid.${reading.problem}`, { line: String(reading.line) });
  if ('samples' in reading) return reading;

  const table = findTable(reading.sheets, reading.isWorkbook);
  if (table.rows.length === 0) throw new Refusal('invalid.no_rows');
  if (table.rows.length > maxItems) throw new Refusal('conflict.list_full', { most: maxItems });
  return { table };
}

async function planRows(
  db: Queryable,
  program: Program,
  table: Table,
  { decimalMark, splitPrice }: ImportInput,
) {
  const { currencies } = await termsOf(db, program);
  if (currencies.length === 0) throw new Refusal('payment.payment_off', { type: 'virtual' });

  return planImport(
    table,
    await readItems(db, program.appid),
    {
      enabled: currencies,
      mark: decimalMark,
    },
    splitPrice,
  );
}

/** Of the stored items that the file would replace, and of which rows are new. */
function digestOfPlan(rows: Awaited<ReturnType<typeof planRows>>): string {
  return sha256(
    JSON.stringify(rows.map(({ plan }) => plan?.existing && contentOf(plan.existing.latest))),
  );
}

function firstQuestion(rows: PlannedRow[]) {
  for (const { line, problem } of rows) {
    if (problem instanceof SplitPrice) {
      return { about: 'splitPrice' as const, line, readings: problem.readings };
    }
    if (problem instanceof AmbiguousAmount) {
      return {
        about: 'decimalMark' as const,
        line,
        text: problem.text,
        readings: problem.readings,
      };
    }
  }
  return null;
}

/** What importing would do, row by row, or the question that must be answered first. It changes nothing. */
export const previewItemImport = operation({
  input: importInput,
  access: onProgram('item.edit'),
  async run({ platform, db, input, program }) {
    const read = await readTable(platform, program, input);
    if ('samples' in read)
      return {
        question: { about: 'encoding' as const, samples: read.samples },
        rows: [],
        ignoredColumns: [],
        digest: null,
      };

    const rows = await planRows(db, program, read.table, input);

    return {
      question: firstQuestion(rows),
      ignoredColumns: read.table.ignored,
      digest: digestOfPlan(rows),
      rows: rows.map(({ plan, problem, ...row }) => ({
        ...row,
        action: plan?.action ?? ('error' as const),
        item: plan?.fields ?? null,
        before: plan?.existing
          ? { price: plan.existing.latest.price, currency: plan.existing.latest.currency }
          : null,
        problem: problem?.inEveryLanguage() ?? null,
      })),
    };
  },
});

/** All rows or none. They become drafts, so nothing that is on sale changes. */
export const importItems = operation({
  input: importInput.extend({ expected: expectedField('digest') }),
  access: onProgram('item.edit'),
  async run({ platform, input, program, transact }) {
    const read = await readTable(platform, program, input);
    if ('samples' in read) throw new Refusal('invalid.encoding_unknown');

    return transact(async (write) => {
      const locked = await lockProgram(write, input.appid);
      const counts = { create: 0, update: 0, none: 0 };

      const rows = await planRows(write.tx, locked, read.table, input);
      checkExpected({ digest: digestOfPlan(rows) }, input.expected);

      for (const { line, plan, problem = '' } of rows) {
        if (!plan) throw new Refusal('invalid.bad_row', { line: String(line), problem });
        counts[(await writeItem(write, locked, plan.fields, plan.existing)).action]++;
      }

      await checkRoomForItems(write, program.appid);
      return { created: counts.create, updated: counts.update, unchanged: counts.none };
    });
  },
});
