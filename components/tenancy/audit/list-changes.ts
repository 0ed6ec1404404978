import { dequal } from 'dequal';

type Fields = Record<string, unknown>;

type Sides = { before: Fields | null; after: Fields | null; listedItemNames?: string[] };

/** A side is undefined where the entry says nothing of it. */
export type Change = { field: string; before: unknown; after: unknown };

function isGroup(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function flatten(fields: Fields | null): Fields {
  const entries = Object.entries(fields ?? {}).flatMap(([field, value]) =>
    isGroup(value) ? Object.entries(flatten(value)) : [[field, value]],
  );
  return Object.fromEntries(entries);
}

/** These say the most, and Postgres does not keep the order in which fields were written. */
const leading = ['status', 'version', 'role', 'name', 'amount', 'price', 'sourceSize'];

function rank(field: string): number {
  return leading.includes(field) ? leading.indexOf(field) : leading.length;
}

/** One line per field that differs. A group of settings is opened into its fields. */
export function listChanges(entry: Sides): Change[] {
  const before = flatten(entry.before);
  const after = flatten(entry.after);
  if (entry.listedItemNames?.length) after.items = entry.listedItemNames;

  return Object.keys({ ...before, ...after })
    .filter((field) => !dequal(before[field], after[field]))
    .sort((a, b) => rank(a) - rank(b))
    .map((field) => ({ field, before: before[field], after: after[field] }));
}
