/** What a comment is about. `label` keeps the line of code or the finding's words as they were. */
export type Anchor =
  | { kind: 'line'; file: string; line: number; label: string }
  | { kind: 'finding'; key: string; label: string }
  | { kind: 'screenshot'; page: string }
  | { kind: 'general' };

/** `changed` is a finding that the version before had too, in code that has changed since. */
export type FindingState = 'new' | 'changed' | 'known';

export type FileChange = 'added' | 'changed' | 'removed' | 'same';

/** A larger file is listed and compared, but not shown. */
export const maxShownFileBytes = 2 * 2 ** 20;

export interface SourceFile {
  path: string;
  size: number;
  /** Of its text once decoded, so that saving it with other line ends is no change. */
  hash: string;
  /** Of only what could be shown to users, such as a script's strings. */
  wordsHash?: string;
  /** Whether devices get it. */
  packed: boolean;
  /** Where its deflated text lies in the version's pack. Absent for a binary or a very large file. */
  range?: { start: number; end: number };
}
