import type { SourcePosition } from '../findings/position';
import type { Role } from './resolve';

/** `certain` files are loaded whenever their page opens; `guessed` ones fit a computed path. */
export type Reach = 'certain' | 'possible' | 'guessed';

export interface Reference {
  role: Role;
  request: string;
  place: SourcePosition;
  reach: Reach;
  /** The code waits for the file's package to be downloaded. */
  isAsync?: boolean;
  /** It is an `import`, for which a package may have another file than for `require`. */
  isImport?: boolean;
}
