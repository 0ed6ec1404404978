import { expect, test } from 'vitest';
import { mergeChoices } from './merge-choices';

test("a colleague's ticks and unticks stay beside the person's own", () => {
  const before = ['kept', 'mine off', 'theirs off'];
  const own = ['kept', 'theirs off', 'mine on', 'both on'];
  const stored = ['kept', 'mine off', 'theirs on', 'both on'];

  expect(mergeChoices(before, own, stored)).toEqual(['kept', 'theirs on', 'both on', 'mine on']);
});
