/** A decoded file. Its path is relative to the program's root. */
export interface SourceText {
  path: string;
  text: string;
}

export interface SourcePosition {
  source: SourceText;
  offset: number;
}
