import { diffArrays } from 'diff';

/** `before` and `after` are line numbers, from 1, on the sides that have the line. */
export type DiffRow = { before?: number; after?: number };

export type Stretch = { start: number; end: number; isShown: boolean };

const linesAround = 3;
export const rowsAtOnce = 300;

export function linesOf(text: string | null): string[] {
  return text ? text.replace(/\n$/, '').split('\n') : [];
}

/** Texts that differ too much to be aligned in time come out as one removed and the other added. */
export function diffRows(before: string[], after: string[]): DiffRow[] {
  const parts = (before.length > 0 &&
    after.length > 0 &&
    diffArrays(before, after, { timeout: 1000 })) || [
    { count: before.length, added: false, removed: true },
    { count: after.length, added: true, removed: false },
  ];
  let [left, right] = [0, 0];

  return parts.flatMap(({ count, added, removed }) =>
    Array.from({ length: count }, () => ({
      before: added ? undefined : ++left,
      after: removed ? undefined : ++right,
    })),
  );
}

/**
 * Divides the rows into what is drawn and what is folded. Drawn are the first changes, the lines
 * in `pinned`, and a screenful from each row in `opened`.
 */
export function foldRows(rows: DiffRow[], pinned: number[], opened: number[]): Stretch[] {
  const shown = new Uint8Array(rows.length);
  const showAround = (index: number) =>
    shown.fill(1, Math.max(index - linesAround, 0), index + linesAround + 1);
  let changes = 0;

  for (const [index, { before, after }] of rows.entries()) {
    const isEarlyChange = !(before && after) && ++changes <= rowsAtOnce;
    if (isEarlyChange || (after && pinned.includes(after))) showAround(index);
  }
  for (const start of changes === 0 ? [0, ...opened] : opened)
    shown.fill(1, start, start + rowsAtOnce);

  const stretches: Stretch[] = [];
  for (const [index, mark] of shown.entries()) {
    const last = stretches.at(-1);

    if (last?.isShown === (mark === 1)) last.end = index + 1;
    else stretches.push({ start: index, end: index + 1, isShown: mark === 1 });
  }

  return stretches;
}
