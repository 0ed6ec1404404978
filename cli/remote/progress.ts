import { printable } from '../check';

/** Progress goes to standard error: on a terminal in one line, in a log as a line for each change. */
export class Progress {
  private last = '';

  /** Whether a line is redrawn, so that fine steps cost nothing. */
  readonly redraws = process.stderr.isTTY === true;

  show(text: string): void {
    if (text === this.last) return;
    this.last = text;

    const line = printable(text);
    const fitted = line.slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(this.redraws ? `\r\x1b[K${fitted}` : `${line}\n`);
  }

  clear(): void {
    if (this.redraws && this.last) process.stderr.write('\r\x1b[K');
  }
}
