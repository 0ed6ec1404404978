/** A date or time, a formula's error, a formula with no result, or a format that cannot be shown. */
export type CellFault = 'date' | 'error' | 'uncalculated' | 'format';

export interface Cell {
  text: string;
  /** Set where a workbook stores a number, whose `text` is then a plain decimal with a point. */
  numberFormat?: string;
  /** That number in its format, where we can tell. A percentage is not a number here, but a text. */
  shown?: string;
  /** Why `text` must not be taken for the cell's value. */
  fault?: CellFault;
}

export interface Row {
  /** As a spreadsheet or an editor numbers it. */
  line: number;
  cells: Cell[];
}

export const hasText = ({ cells }: Row) => cells.some(({ text }) => text.trim() !== '');

export interface Sheet {
  name: string;
  rows: Row[];
}

export type SheetProblem =
  'sheet_broken' | 'sheet_old_excel' | 'sheet_too_large' | 'sheet_quote_open';

export type Reading =
  /** A workbook's visible sheets, or a text file split at each delimiter that it might use. */
  | { sheets: Sheet[]; isWorkbook: boolean }
  /** The text is not Unicode. Each sample is one of its lines in one possible encoding. */
  | { samples: { encoding: string; text: string }[] }
  | { problem: SheetProblem; line?: number };
