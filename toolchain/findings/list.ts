import type { Finding, Severity } from '../report';
import { catalog, type FindingCode } from './catalog';
import { createFinding, type Params } from './create';
import { excerptAt, lineAt, maskSecrets } from './excerpt';
import type { SourcePosition } from './position';

interface Entry {
  code: FindingCode;
  place: SourcePosition | null;
  params: Params;
  severity: Severity;
}

export const maxRepeats = 25;

const severityOrder: Severity[] = ['error', 'warning', 'info'];

/** Collects findings, and gives them back in an order that does not depend on who looked first. */
export class FindingList {
  private readonly entries = new Map<string, Entry>();
  private readonly secrets = new Set<string>();

  add(
    code: FindingCode,
    place: SourcePosition | null,
    params: Params = {},
    severity?: Severity,
  ): void {
    const key = JSON.stringify([code, place?.source.path, place?.offset, params]);

    if (!this.entries.has(key)) {
      this.entries.set(key, { code, place, params, severity: severity ?? catalog[code].severity });
    }
  }

  /** Masks the value in every finding, because another rule may quote the same line. */
  conceal(secret: string): void {
    this.secrets.add(secret);
  }

  toArray(): Finding[] {
    const groups = new Map<string, Entry[]>();

    for (const entry of [...this.entries.values()].sort(compareEntries)) {
      const key = `${entry.severity} ${entry.code}`;
      const group = groups.get(key) ?? [];

      group.push(entry);
      groups.set(key, group);
    }

    return [...groups.values()].flatMap((group) => this.renderGroup(group));
  }

  private renderGroup(group: Entry[]): Finding[] {
    const shown = pickAcrossFiles(group).map((entry) => this.render(entry));
    const [first] = shown;
    const count = group.length - shown.length;

    if (!first || count === 0) return shown;

    return [...shown, { ...createFinding('moreFindings', { count }), rule: first.rule }];
  }

  private render({ code, place, params, severity }: Entry): Finding {
    const masked: Params = {};

    for (const [name, value] of Object.entries(params)) {
      masked[name] = typeof value === 'string' ? maskSecrets(value, this.secrets) : value;
    }

    return createFinding(code, masked, {
      severity,
      file: place?.source.path,
      line: place && lineAt(place),
      excerpt: place && excerptAt(place, this.secrets),
    });
  }
}

/** Takes from each file in turn, so that one noisy library cannot hide the files after it. */
function pickAcrossFiles(group: Entry[]): Entry[] {
  const seen = new Map<string | undefined, number>();

  const ranked = group.map((entry) => {
    const rank = seen.get(entry.place?.source.path) ?? 0;

    seen.set(entry.place?.source.path, rank + 1);
    return { entry, rank };
  });

  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, maxRepeats)
    .map(({ entry }) => entry)
    .sort(compareEntries);
}

function compareEntries(a: Entry, b: Entry): number {
  return (
    severityOrder.indexOf(a.severity) - severityOrder.indexOf(b.severity) ||
    compareText(a.place?.source.path ?? '', b.place?.source.path ?? '') ||
    (a.place?.offset ?? 0) - (b.place?.offset ?? 0) ||
    compareText(a.code, b.code)
  );
}

/** By code unit, since `localeCompare` differs between machines. */
function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}
