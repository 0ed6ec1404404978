import { createFinding } from '@/toolchain/findings/create';
import type { Finding } from '@/toolchain/report';
import { absenceKinds } from './absences';
import type { PageResult } from './run-pages';

/** One finding for each kind of thing that a blank page lacked, or else one that says it is blank. */
export function explainBlank({ path: page, absent }: PageResult): Finding[] {
  if (!absent) return [];
  if (absent.length === 0) return [createFinding('pageBlank', { page })];

  return absenceKinds.flatMap((kind) => {
    const names = absent.filter((one) => one.kind === kind).map(({ name }) => name);

    return names.length > 0
      ? createFinding('pageLacks', { page, kind, names: names.join(', ') })
      : [];
  });
}
