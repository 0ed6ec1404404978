import { expect, test } from 'vitest';
import { Tally } from './tally.mjs';

const vitestReport = { numPassedTests: 7, numFailedTests: 0, numPendingTests: 0, numTodoTests: 0 };

test("adds up both runners' reports, and counts a flaky test as failed", () => {
  const tally = new Tally();
  tally.addStep(true);
  tally.addVitest(false, { ...vitestReport, numFailedTests: 2, numTodoTests: 1 });
  tally.addPlaywright(false, { stats: { expected: 3, unexpected: 1, flaky: 1, skipped: 1 } });

  expect(String(tally)).toBe('10 passed, 4 failed, 2 skipped');
});

test.each([
  ['a failed step', (tally) => tally.addStep(false), 0],
  ['a runner that failed outside any test', (tally) => tally.addVitest(false, vitestReport), 7],
  ['a runner that wrote no report', (tally) => tally.addPlaywright(true, undefined), 0],
])('counts %s as one failure', (_, add, passed) => {
  const tally = new Tally();
  add(tally);

  expect(String(tally)).toBe(`${passed} passed, 1 failed`);
});
