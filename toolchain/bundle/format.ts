import type { CodeIndex } from '../compile/code-index';
import type { Dialect } from '../project/dialect';
import type { ProgramKind } from '../report';

export const bundleFormat = 1;
export const indexFile = 'bundle.json';

/** The program's files lie below this folder, so that none can collide with the index. */
export const filesFolder = 'files/';

export interface BundleIndex {
  format: typeof bundleFormat;
  kind: ProgramKind;
  dialect: Dialect['name'];
  name: string;
  root: string;
  independent: boolean;
  /** The first page or script; null in a subpackage. */
  entry: string | null;
  code: CodeIndex;
  files: { path: string; size: number; sha256: string }[];
}
