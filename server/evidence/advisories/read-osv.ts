import { open, readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import semver from 'semver';
import yauzl from 'yauzl';
import { z } from 'zod';
import { decodeText } from '@/toolchain/source/decode';
import { type AdvisoryRow, linkOf, severityOf } from './advisory';

export type OsvImport =
  | { rows: AdvisoryRow[]; withdrawn: string[]; otherEcosystems: number }
  | { problem: 'not_json' | 'not_osv' | 'bad_zip'; place: string };

const eventField = z.record(z.string(), z.string());

const recordField = z.object({
  id: z.string().min(1).max(100),
  withdrawn: z.string().nullish(),
  summary: z.string().nullish(),
  details: z.string().nullish(),
  database_specific: z.object({ severity: z.unknown().optional() }).nullish(),
  references: z.array(z.object({ type: z.string().optional(), url: z.string() })).nullish(),
  affected: z
    .array(
      z.object({
        package: z.object({ ecosystem: z.string(), name: z.string().max(214) }).nullish(),
        ranges: z.array(z.object({ type: z.string(), events: z.array(eventField) })).nullish(),
        versions: z.array(z.string()).nullish(),
      }),
    )
    .nullish(),
});

type OsvRecord = z.output<typeof recordField>;

class Unreadable extends Error {
  constructor(readonly outcome: Extract<OsvImport, { problem: string }>) {
    super(outcome.problem);
  }
}

/** OSV's events need not be sorted. In order, each `introduced` opens a span and the next ends it. */
function spansOf(events: z.output<typeof eventField>[]): string[] {
  const points = events
    .flatMap((event) => Object.entries(event))
    .filter(([kind]) => kind !== 'limit')
    .flatMap(([kind, text]) => {
      const version =
        text === '0' ? '0.0.0-0' : (semver.valid(text) ?? semver.coerce(text)?.version);
      return version ? { kind, version } : [];
    })
    // At one version, a fix ends the span before, and a last affected one the span that opens there.
    .sort((a, b) => semver.compare(a.version, b.version) || a.kind.localeCompare(b.kind));

  const spans: string[] = [];
  let start: string | undefined;

  for (const { kind, version } of points) {
    if (kind === 'introduced') start ??= version;
    else if (start) {
      spans.push(`>=${start} ${kind === 'fixed' ? '<' : '<='}${version}`);
      start = undefined;
    }
  }

  return start ? [...spans, `>=${start}`] : spans;
}

function rowsOf(record: OsvRecord): AdvisoryRow[] {
  const spans = new Map<string, string[]>();

  for (const { package: named, ranges, versions } of record.affected ?? []) {
    if (named?.ecosystem !== 'npm') continue;

    const ranged = (ranges ?? []).flatMap(({ type, events }) =>
      type === 'GIT' ? [] : spansOf(events),
    );
    const listed = (versions ?? []).flatMap((version) => semver.valid(version) ?? []);
    spans.set(named.name, [...(spans.get(named.name) ?? []), ...ranged, ...listed]);
  }

  const references = record.references ?? [];
  const advisory = {
    id: record.id,
    // OSV's records of malware carry no severity.
    severity: record.id.startsWith('MAL-')
      ? 'critical'
      : severityOf(record.database_specific?.severity),
    summary: (record.summary || record.details || '').slice(0, 200),
    url: linkOf((references.find(({ type }) => type === 'ADVISORY') ?? references[0])?.url),
  };

  return [...spans]
    .filter(([, all]) => all.length > 0)
    .map(([library, all]) => ({ ...advisory, library, versions: all.join(' || ') }));
}

/** One record, a list, the `{vulns}` of OSV's API, or a record on each line. */
function valuesIn(bytes: Buffer, place: string): unknown[] {
  const { text } = decodeText('osv.json', bytes);

  try {
    const value = JSON.parse(text);
    return Array.isArray(value) ? value : Array.isArray(value?.vulns) ? value.vulns : [value];
  } catch {
    return text.split('\n').flatMap((line, index) => {
      try {
        return line.trim() ? [JSON.parse(line)] : [];
      } catch {
        throw new Unreadable({ problem: 'not_json', place: place || `#${index + 1}` });
      }
    });
  }
}

async function* filesIn(path: string): AsyncGenerator<[Buffer, string]> {
  const file = await open(path);
  const { buffer: opening } = await file.read(Buffer.alloc(2), 0, 2, 0);
  await file.close();

  if (opening.toString() !== 'PK') return yield [await readFile(path), ''];

  try {
    const zip = await yauzl.openPromise(path);

    for await (const entry of zip.eachEntry()) {
      if (!/(^|\/)[^./][^/]*\.json$/i.test(entry.fileName)) continue;
      yield [await buffer(await zip.openReadStreamPromise(entry)), entry.fileName];
    }
  } catch {
    throw new Unreadable({ problem: 'bad_zip', place: '' });
  }
}

/** Reads advisories in the OSV format, from JSON or from a ZIP such as osv.dev's `npm/all.zip`. */
export async function readOsvFile(path: string): Promise<OsvImport> {
  const records = new Map<string, AdvisoryRow[]>();
  const withdrawn: string[] = [];

  try {
    for await (const [bytes, name] of filesIn(path)) {
      for (const [index, value] of valuesIn(bytes, name).entries()) {
        const { data: record } = recordField.safeParse(value);
        if (!record) throw new Unreadable({ problem: 'not_osv', place: name || `#${index + 1}` });

        if (record.withdrawn) withdrawn.push(record.id);
        else records.set(record.id, rowsOf(record));
      }
    }
  } catch (error) {
    if (error instanceof Unreadable) return error.outcome;
    throw error;
  }

  const all = [...records.values()];
  return {
    rows: all.flat(),
    withdrawn,
    otherEcosystems: all.filter((rows) => rows.length === 0).length,
  };
}
