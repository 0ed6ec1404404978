import type { Finding } from '@/toolchain/report';

/** One problem, and every place where it occurs. */
export type FindingGroup = {
  key: string;
  first: Finding;
  findings: Finding[];
  /** Says how many more of this kind the checks left out. */
  overflow?: Finding;
};

export function groupFindings(findings: readonly Finding[]): FindingGroup[] {
  const groups = new Map<string, FindingGroup>();
  let last: FindingGroup | undefined;

  for (const finding of findings) {
    // "More like this one" follows the findings that it speaks of, and means nothing elsewhere.
    if (finding.code === 'moreFindings' && last) {
      last.overflow = finding;
      continue;
    }

    const key = JSON.stringify([finding.severity, finding.message, finding.fix]);
    last = groups.get(key) ?? { key, first: finding, findings: [] };
    last.findings.push(finding);
    groups.set(key, last);
  }

  return [...groups.values()];
}
