import { LRUCache } from 'lru-cache';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { sha256 } from '@/server/core/vault/secrets';
import type { EvidenceReport } from '@/server/publishing/evidence/vocabulary';
import type { Version } from '@/server/publishing/versions/tables';
import type { Finding } from '@/toolchain/report';
import { readSource, type SourceIndex, sourceIndexOf } from './source-index';

export interface KeyedFinding extends Finding {
  /** The same in any version that has this finding, wherever in the file it has moved. */
  identity: string;
  /** The same only while the code that it is about is unchanged too. */
  key: string;
  source: 'checks' | 'run';
}

const linesAround = 3;

/** By a file's digest and a line, so it holds for every version and tenant. */
const surroundings = new LRUCache<string, string>({ max: 50_000 });

const digestOf = (...parts: unknown[]) => sha256(JSON.stringify(parts)).slice(0, 32);

/** The finding's line with those around it, or its whole file if it names no line. */
async function codeOf(platform: Platform, index: SourceIndex, { file, line }: Finding) {
  const source = file === null ? undefined : index.files.get(file);
  if (!source || !line || !source.range) return source?.hash;

  const name = `${source.hash} ${line}`;
  const known = surroundings.get(name);
  if (known) return known;

  const lines = (await readSource(platform, index, source.path))?.split('\n') ?? [];
  const digest = digestOf(lines.slice(Math.max(line - 1 - linesAround, 0), line + linesAround));
  surroundings.set(name, digest);

  return digest;
}

/** A version's findings, from its upload checks and from its evidence. */
export async function keyFindings(
  platform: Platform,
  version: Version,
  report: EvidenceReport | null,
) {
  // A version whose files cannot be read must still be decidable. Its findings then match no other's.
  const index = await sourceIndexOf(platform, version).catch((error) => {
    if (error instanceof Refusal && error.kind === 'throttled') throw error;
    platform.log.error({ err: error, versionId: version.id }, 'An upload could not be indexed');
  });
  const all = [
    ...(report?.checks ?? []).flatMap(({ findings }) =>
      findings.map((finding) => ({ ...finding, source: 'run' as const })),
    ),
    ...version.findings.map((finding) => ({ ...finding, source: 'checks' as const })),
  ];

  const seen = new Map<string, number>();

  /** A second copy of the same line is another finding. */
  function numbered(digest: string): string {
    const count = (seen.get(digest) ?? 0) + 1;
    seen.set(digest, count);

    return `${digest}.${count}`;
  }

  const keyed: KeyedFinding[] = [];
  for (const finding of all) {
    const { code, params, file, excerpt } = finding;
    // What a blank page lacked may have a date or a random id in its name.
    const lasting = code === 'pageLacks' ? { ...params, names: '' } : params;
    const what = [code, Object.entries(lasting).sort(), file, excerpt];
    const key = digestOf(what, index ? await codeOf(platform, index, finding) : version.id);

    keyed.push({ ...finding, identity: numbered(digestOf(what)), key: numbered(key) });
  }

  return keyed;
}
