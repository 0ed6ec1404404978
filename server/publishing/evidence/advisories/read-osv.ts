import semver from 'semver';
import { z } from 'zod';
import { storable } from '@/toolchain/findings/create';
import { type AdvisoryRow, linkOf, severityOf } from './advisory';
import { type OsvProblem, osvProblem, osvValuesIn, Unreadable } from './osv-values';

export type OsvImport =
  { rows: AdvisoryRow[]; withdrawn: string[]; otherEcosystems: number } | OsvProblem;

/** A name that kept its stray spaces would match no library, which would then pass its check. */
const nameField = z.string().overwrite((text) => storable(text).normalize('NFKC').trim());

const eventField = z.partialRecord(
  z.enum(['introduced', 'fixed', 'last_affected', 'limit']),
  nameField,
);

const recordField = z.object({
  id: nameField.min(1).max(100),
  withdrawn: z.string().nullish(),
  summary: z.string().nullish(),
  details: z.string().nullish(),
  database_specific: z.object({ severity: z.unknown().optional() }).nullish(),
  references: z.array(z.object({ type: z.string().optional(), url: z.string() })).nullish(),
  affected: z
    .array(
      z.object({
        package: z
          .object({ ecosystem: nameField.toLowerCase(), name: nameField.max(214) })
          .nullish(),
        ranges: z
          .array(z.object({ type: nameField.toUpperCase(), events: z.array(eventField) }))
          .nullish(),
        versions: z.array(nameField).nullish(),
      }),
    )
    .nullish(),
});

type OsvRecord = z.output<typeof recordField>;

/** OSV's events need not be sorted. In order, each `introduced` opens a span and the next ends it. */
function spansOf(events: z.output<typeof eventField>[]): string[] {
  const points = events
    .flatMap((event) => Object.entries(event))
    .filter(([kind]) => kind !== 'limit')
    .flatMap(([kind, text]) => {
      const version = text === '0' ? null : (semver.valid(text) ?? semver.coerce(text)?.version);
      if (version) return { kind, version };

      // A bound that cannot be read widens its span, so that no affected version passes.
      return kind === 'introduced' ? { kind, version: '0.0.0-0' } : [];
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
    summary: storable((record.summary || record.details || '').slice(0, 200)),
    url: linkOf((references.find(({ type }) => type === 'ADVISORY') ?? references[0])?.url),
  };

  return [...spans]
    .filter(([, all]) => all.length > 0)
    .map(([library, all]) => ({ ...advisory, library, versions: all.join(' || ') }));
}

/** Reads advisories in the OSV format, from JSON or from a ZIP such as osv.dev's `npm/all.zip`. */
export async function readOsvFile(path: string): Promise<OsvImport> {
  const records = new Map<string, AdvisoryRow[]>();
  const withdrawn = new Set<string>();

  try {
    for await (const { value, file, number } of osvValuesIn(path)) {
      const { data: record } = recordField.safeParse(value);
      if (!record) return osvProblem('not_osv', file, number);

      // Of two records with one id, the later holds.
      records.delete(record.id);
      withdrawn.delete(record.id);

      if (record.withdrawn) withdrawn.add(record.id);
      else records.set(record.id, rowsOf(record));
    }
  } catch (error) {
    if (error instanceof Unreadable) return error.outcome;
    throw error;
  }

  const all = [...records.values()];
  return {
    rows: all.flat(),
    withdrawn: [...withdrawn],
    otherEcosystems: all.filter((rows) => rows.length === 0).length,
  };
}
