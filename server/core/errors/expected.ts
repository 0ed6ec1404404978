import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Locale } from '@/messages/locales';
import { Refusal } from './refusal';

/*
 * A write may say what its sender last read, in `expected`. It is refused if any of that has changed
 * since, so nobody undoes a colleague's change or confirms something that they have not seen.
 */

type Values = Record<string, unknown>;

/** The input field `expected`, for the stored values with these names. */
export function expectedField<const Name extends string>(...names: Name[]) {
  const shape = Object.fromEntries(names.map((name) => [name, z.unknown().optional()]));

  return z
    .object(shape as Record<Name, z.ZodOptional<z.ZodUnknown>>)
    .optional()
    .describe('Values as you last read them. If one has changed since, nothing is written.');
}

/** The input of an edit: a field that is left out stays as it is. No field may have a default. */
export function editFields<Shape extends z.ZodRawShape>(shape: Shape) {
  const names = Object.keys(shape) as (keyof Shape & string)[];

  return { ...z.object(shape).partial().shape, expected: expectedField(...names) };
}

class ChangedMeanwhile extends Refusal {
  constructor(private readonly fields: string[]) {
    super('conflict.changed_meanwhile', {}, { details: { changed: fields } });
  }

  override describe(locale: Locale) {
    const { message } = super.describe(locale);
    return { message, fields: Object.fromEntries(this.fields.map((field) => [field, message])) };
  }
}

const isGroup = (value: unknown): value is Values => value?.constructor === Object;

function findChanged(
  stored: unknown,
  expected: unknown,
  wanted: unknown,
  path: string[],
): string[] {
  if (isGroup(stored) && isGroup(expected)) {
    return Object.entries(expected).flatMap(([name, value]) =>
      findChanged(stored[name], value, isGroup(wanted) ? wanted[name] : undefined, [...path, name]),
    );
  }

  // Making the change that someone else has made, or sending one twice, undoes nothing.
  const isHarmless = [expected, wanted].some((value) => isDeepStrictEqual(stored, value));
  return expected === undefined || isHarmless ? [] : [path.join('.')];
}

/** `stored` must have been read under a lock that the transaction still holds. */
export function checkExpected(stored: object, expected: object = {}, wanted: object = {}): void {
  const changed = findChanged({ ...stored }, expected, wanted, []);
  if (changed.length > 0) throw new ChangedMeanwhile(changed);
}
