import type { Readable } from 'node:stream';

/** Kept apart so that a route which serves one kind can never be asked for another. */
export const shelves = ['sources', 'bundles', 'icons', 'screenshots'] as const;

export type Shelf = (typeof shelves)[number];

export interface StoredBlob {
  name: string;
  size: number;
  /** When it was last put. Putting the same content again counts. */
  modifiedAt: Date;
}

/** Immutable content, named by its SHA-256. */
export interface BlobStore {
  /** Resolves once the content is durable. */
  put(shelf: Shelf, name: string, content: Readable): Promise<void>;
  /** `end` is inclusive. */
  read(shelf: Shelf, name: string, range?: { start: number; end: number }): Readable;
  /** Null when there is no such blob. */
  size(shelf: Shelf, name: string): Promise<number | null>;
  /** Whole blobs only, in no set order. `prefix` keeps to the names that begin with it. */
  list(shelf: Shelf, prefix?: string): AsyncIterable<StoredBlob>;
  /** Removing what is not there is no error. */
  remove(shelf: Shelf, name: string): Promise<void>;
  /**
   * Removes what killed processes left half written, if it was last written before `before`, and
   * says how many files that was. A bucket leaves this to its lifecycle rule.
   */
  removeUnfinished?(shelf: Shelf, before: Date): Promise<number>;
}

export function isBlobName(name: string): boolean {
  return /^[0-9a-f]{64}(\.[a-z]+)?$/.test(name);
}

export function requireBlobName(name: string): string {
  if (!isBlobName(name)) throw new Error(`Not a blob name: ${name}`);
  return name;
}
