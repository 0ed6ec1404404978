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

export const instantField = z.iso.datetime({ offset: true }).transform((text) => new Date(text));

/** A pasted technical value: full-width characters become plain ones, and outer spaces go. */
export const pastedField = z.string().normalize('NFKC').trim();

export const emailField = pastedField.toLowerCase().min(1).max(254).pipe(z.email());
