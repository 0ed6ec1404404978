/** Adds up test results. Whatever failed without a failed test to show for it counts as one. */
export class Tally {
  passed = 0;
  failed = 0;
  skipped = 0;

  /** A step with no tests of its own: lint, types or the build. */
  addStep(succeeded) {
    if (!succeeded) this.failed += 1;
  }

  addVitest(succeeded, report) {
    this.#addRunner(succeeded, {
      passed: report?.numPassedTests,
      failed: report?.numFailedTests,
      skipped: report && report.numPendingTests + report.numTodoTests,
    });
  }

  addPlaywright(succeeded, report) {
    this.#addRunner(succeeded, {
      passed: report?.stats.expected,
      failed: report && report.stats.unexpected + report.stats.flaky,
      skipped: report?.stats.skipped,
    });
  }

  #addRunner(succeeded, { passed = 0, failed = 0, skipped = 0 }) {
    const isSound = succeeded && passed > 0;

    this.passed += passed;
    this.failed += Math.max(failed, isSound ? 0 : 1);
    this.skipped += skipped;
  }

  toString() {
    const skipped = this.skipped > 0 ? `, ${this.skipped} skipped` : '';

    return `${this.passed} passed, ${this.failed} failed${skipped}`;
  }
}
