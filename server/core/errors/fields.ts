import { z } from 'zod';
import { because } from './parse-input';

/** Schemas for the kinds of field that many inputs share. */

export const idField = z.string().trim().min(1).max(64);

/** One line. A tab or a line break that came with a paste becomes a space. */
export const nameField = z
  .string()
  .overwrite((text) => text.replace(/[\t\n\r]+/g, ' '))
  .trim()
  .min(1)
  .max(60)
  .refine((text) => !/\p{Cc}/u.test(text), because('unstorable_text'));

export const noteField = z.string().trim().max(4000);

export const reasonField = noteField.min(1);

const years = { first: '1000', last: '9998' };

/** With room for a zone's offset or an earlier period, PostgreSQL and `Date` both hold these years. */
function inSupportedYears<Field extends z.ZodType<string, string>>(field: Field): Field {
  const isSupported = (text: string) => text >= years.first && text.slice(0, 4) <= years.last;
  return field.refine(isSupported, because('bad_year', years));
}

export const dateField = inSupportedYears(z.iso.date());

export const instantTextField = inSupportedYears(z.iso.datetime({ offset: true }));

export const instantField = instantTextField.transform((text) => new Date(text));

/** For a time that is only calculated with, and never reaches the database as it is. */
export const anyInstantField = z.iso.datetime({ offset: true }).transform((text) => new Date(text));

/** A pasted technical value: full-width characters become plain ones, and outer spaces go. */
export const pastedField = z.string().normalize('NFKC').trim();

export const emailField = pastedField.toLowerCase().min(1).max(254).pipe(z.email());
