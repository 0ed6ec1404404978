import { z } from 'zod';
import { locales } from '@/messages/locales';
import { roles } from '@/server/tenancy/access/roles';

/** Goes out as ISO 8601 text. */
export const instant = z.date();

/** The same sentence in each of the console's languages. */
export const localizedText = z.object(
  Object.fromEntries(locales.map((locale) => [locale, z.string()])),
);

export const strings = z.array(z.string());

/** Fields that differ with the type of the record that holds them. */
export const freeFields = z.record(z.string(), z.unknown());

/** The caller's roles in what the reply is about. */
export const callerRoles = z.array(z.enum(roles));

export const identified = z.object({ id: z.string() });

export const named = identified.extend({ name: z.string() });

/** `{}`, whatever the operation returns. */
export const empty = z.preprocess(() => ({}), z.object({}));

export function pageOf<Item extends z.ZodType>(item: Item) {
  return z.object({ items: z.array(item), nextCursor: z.string().nullable() });
}
