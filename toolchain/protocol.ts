import type { BuildOptions } from './build';
import type { Budget } from './limits';
import type { Report, Screening } from './report';

export interface Results {
  screen: Screening;
  build: Report;
}

/** What the worker reads from its standard input. */
export interface Task<Name extends keyof Results = keyof Results> {
  name: Name;
  path: string;
  options: BuildOptions;
  budget: Budget;
}

/** What the worker writes to its standard output, one JSON value a line. */
export type WorkerMessage<Result> =
  | { type: 'progress'; file: string | null }
  | { type: 'result'; result: Result }
  /** The machine failed, not the package: a full disk, for example. */
  | { type: 'failure'; message: string };

/** On standard error. V8 prints the same words when its own heap is full. */
export const outOfMemoryMark = 'out of memory';
