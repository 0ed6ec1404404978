import fc from 'fast-check';
import { expect, test } from 'vitest';
import { diffRows, foldRows, rowsAtOnce } from './diff-rows';
import { highlight, revealControls } from './highlight';

const lines = fc.array(fc.constantFrom('a', 'b', '', '/* c', '*/ "<b>"', '`${', '}`'), {
  maxLength: 30,
});

test('rows hold each line of both sides once, in order, and pair only equal lines', () => {
  const property = fc.property(lines, lines, (before, after) => {
    const rows = diffRows(before, after);

    expect(rows.flatMap((row) => row.before ?? [])).toEqual(before.map((_, index) => index + 1));
    expect(rows.flatMap((row) => row.after ?? [])).toEqual(after.map((_, index) => index + 1));
    for (const row of rows.filter((one) => one.before && one.after)) {
      expect(before[row.before - 1]).toBe(after[row.after - 1]);
    }
  });

  fc.assert(property, { seed: 1 });
});

test('highlighting changes no character and no line', () => {
  const property = fc.property(
    lines,
    fc.constantFrom('a.js', 'a.wxml', 'a.wxss'),
    (given, path) => {
      const drawn = highlight(path, ['x', ...given]).map((tokens) =>
        tokens.map(({ text }) => text).join(''),
      );

      expect(drawn).toEqual(['x', ...given]);
    },
  );

  fc.assert(property, { seed: 1 });
  expect(highlight('a.js', ['const a'])[0][0]).toEqual({ text: 'const', className: 'text-accent' });
  expect(revealControls('a\u202Eb')).toBe('a‹U+202E›b');
});

test('a long file draws its changes and pinned lines, and folds the rest', () => {
  const before = Array.from({ length: 5000 }, (_, index) => `line ${index}`);
  const shown = (rows, ...more) =>
    foldRows(rows, ...more).flatMap(({ start, end, isShown }) => (isShown ? [[start, end]] : []));

  expect(shown(diffRows(before, before.with(99, 'new')), [4000], [])).toEqual([
    [96, 104],
    [3997, 4004],
  ]);
  expect(shown(diffRows([], before), [], [1000])).toEqual([
    [0, rowsAtOnce + 3],
    [1000, 1000 + rowsAtOnce],
  ]);
});
