import { open, readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import yauzl from 'yauzl';
import { decodeText } from '@/toolchain/source/decode';
import { parseJson, printJson } from '@/toolchain/source/json';

export type OsvProblem = {
  problem: 'not_json' | 'not_osv' | 'not_unicode' | 'bad_zip' | 'no_npm' | 'too_much';
  /** A ZIP's entry, or `upload` for the file itself. */
  file: string;
  /** The line that is not JSON, or the record that is not OSV. */
  at: number;
};

export function osvProblem(problem: OsvProblem['problem'], file = 'upload', at = 0): OsvProblem {
  return { problem, file, at };
}

export class Unreadable extends Error {
  constructor(readonly outcome: OsvProblem) {
    super(outcome.problem);
  }
}

function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Slower than `JSON.parse`, but it forgives comments and trailing commas, and finds the fault's line. */
function parseEdited(text: string, file: string, firstLine = 1): unknown {
  const parsed = parseJson(text);
  if (!('problem' in parsed)) return JSON.parse(printJson(parsed, text));
  if (parsed.code === 'jsonEmpty') return [];

  const line = firstLine + text.slice(0, parsed.offset).split('\n').length - 1;
  throw new Unreadable(osvProblem('not_json', file, line));
}

/** One record, a list, or the `{vulns}` of OSV's API. */
function recordsOf(value: unknown): unknown[] {
  const vulns = (value as { vulns?: unknown } | null)?.vulns;

  return Array.isArray(value) ? value : Array.isArray(vulns) ? vulns : [value];
}

function valuesIn(bytes: Buffer, file: string): unknown[] {
  const { text, isCertain } = decodeText('osv.json', bytes);
  if (!isCertain) throw new Unreadable(osvProblem('not_unicode', file));

  const whole = tryJson(text);
  if (whole !== undefined) return recordsOf(whole);

  const opensWithRecordOnLine = /^\s*(?:\/\/.*\s+)*\{.*\}[ \t]*\n/.test(text);
  if (!opensWithRecordOnLine) return recordsOf(parseEdited(text, file));

  return text
    .split('\n')
    .flatMap((line, index) => recordsOf(tryJson(line) ?? parseEdited(line, file, index + 1)));
}

async function* filesIn(path: string): AsyncGenerator<[Buffer, string]> {
  const file = await open(path);
  const { buffer: opening } = await file.read(Buffer.alloc(2), 0, 2, 0);
  await file.close();

  if (opening.toString() !== 'PK') return yield [await readFile(path), 'upload'];

  try {
    const zip = await yauzl.openPromise(path);

    for await (const entry of zip.eachEntry()) {
      if (!/(^|\/)[^./][^/]*\.(jsonl?|ndjson)$/i.test(entry.fileName)) continue;
      yield [await buffer(await zip.openReadStreamPromise(entry)), entry.fileName];
    }
  } catch {
    throw new Unreadable(osvProblem('bad_zip'));
  }
}

/** All that should be a record, from JSON, from JSON on each line, or from a ZIP of either. */
export async function* osvValuesIn(path: string) {
  for await (const [bytes, file] of filesIn(path)) {
    for (const [index, value] of valuesIn(bytes, file).entries()) {
      yield { value, file, number: index + 1 };
    }
  }
}
