import { z } from 'zod';
import { nameField, pastedField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import type { Program } from './tables';
import { ageRatings, categories } from './vocabulary';

function canonicalLanguage(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

const languagesField = z
  .array(pastedField.max(35))
  .max(50)
  .refine((tags) => tags.every(canonicalLanguage), because('bad_language'))
  .transform((tags) => [...new Set(tags.flatMap((tag) => canonicalLanguage(tag) ?? []))]);

/** What the catalog shows of a program. Only the name is required. */
export const listingInput = z.object({
  name: nameField,
  description: z.string().trim().max(2000).optional(),
  category: z.enum(categories).nullable().optional(),
  ageRating: z.enum(ageRatings).nullable().optional(),
  languages: languagesField.optional(),
  /** A PNG, JPEG or WebP file in base64. Null removes the icon. */
  iconData: z.string().nullable().optional(),
});

export type Listing = Pick<
  Program,
  'name' | 'icon' | 'description' | 'category' | 'ageRating' | 'languages'
>;

export function listingOf({
  name,
  icon,
  description,
  category,
  ageRating,
  languages,
}: Listing): Listing {
  return { name, icon, description, category, ageRating, languages };
}
