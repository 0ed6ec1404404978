import type { Platform } from '@/server/core/platform';
import type { EvidenceReport } from '@/server/publishing/evidence/vocabulary';
import type { Version } from '@/server/publishing/versions/tables';
import { sourceIndexOf } from './source-index';
import type { SourceFile } from './vocabulary';

interface Shown {
  version: Version;
  report: EvidenceReport | null;
}

function saysTheSame(file: SourceFile, before: SourceFile | undefined): boolean {
  if (!before?.packed) return false;
  return file.hash === before.hash || (!!file.wordsHash && file.wordsHash === before.wordsHash);
}

/**
 * Whether users may read or see something that the earlier version did not show. The files cover
 * what the run never reached, and the screenshots cover what code works out.
 */
export async function hasChangedContent(platform: Platform, after: Shown, before: Shown) {
  const pictures = new Map(before.report?.pages.map((page) => [page.path, page.screenshot]));
  const looksDifferent = after.report?.pages.some(
    ({ path, screenshot }) => pictures.has(path) && pictures.get(path) !== screenshot,
  );
  if (looksDifferent) return true;

  // What cannot be read cannot be called unchanged. `keyFindings` has logged why.
  const [now, then] = await Promise.all(
    [after, before].map(({ version }) => sourceIndexOf(platform, version).catch(() => undefined)),
  );
  if (!now || !then) return true;

  return [...now.files.values()].some(
    (file) => file.packed && !saysTheSame(file, then.files.get(file.path)),
  );
}
