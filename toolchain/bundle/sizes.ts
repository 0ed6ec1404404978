import type { FindingList } from '../findings/list';
import { formatBytes } from '../limits';
import type { BuiltPackage, ProgramKind, SizeLimits } from '../report';

export function checkSizes(
  packages: BuiltPackage[],
  kind: ProgramKind,
  limits: SizeLimits,
  findings: FindingList,
): void {
  const startLimit = kind === 'game' ? limits.gameMainPackage : limits.mainPackage;

  for (const built of packages) {
    if (built.size <= startLimit) continue;

    // An independent subpackage starts the program in place of the main one, so it shares its limit.
    if (built.root === '') {
      findings.add('mainTooLarge', null, describe([built], startLimit));
    } else if (built.independent) {
      findings.add('independentTooLarge', null, {
        name: built.name,
        ...describe([built], startLimit),
      });
    }
  }

  if (totalSize(packages) > limits.total) {
    findings.add('totalTooLarge', null, describe(packages, limits.total));
  }
}

export function totalSize(packages: BuiltPackage[]): number {
  return packages.reduce((sum, { size }) => sum + size, 0);
}

function describe(packages: BuiltPackage[], limit: number) {
  const largest = packages
    .flatMap(({ largestFiles }) => largestFiles)
    .sort((a, b) => b.size - a.size)
    .slice(0, 3)
    .map(({ path, size }) => `${path} (${formatBytes(size)})`);

  return {
    size: formatBytes(totalSize(packages)),
    limit: formatBytes(limit),
    largest: largest.join(', '),
  };
}
