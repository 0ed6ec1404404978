import type { Outputs } from '@/server/entry/console/types';
import { iconPath } from '@/server/tenancy/programs/vocabulary';

export type Listing = Pick<
  Outputs['programs']['get'],
  'name' | 'icon' | 'description' | 'category' | 'ageRating' | 'languages'
>;

/** A listing as its form holds it. */
export type ListingValues = {
  name: string;
  /** The stored icon's address, a data URL for a newly chosen one, or null for none. */
  iconData: string | null;
  description: string;
  category: NonNullable<Listing['category']> | '';
  ageRating: NonNullable<Listing['ageRating']> | '';
  languages: string;
};

export const emptyListing: ListingValues = {
  name: '',
  iconData: null,
  description: '',
  category: '',
  ageRating: '',
  languages: '',
};

export function toListingValues(listing: Listing): ListingValues {
  return {
    name: listing.name,
    iconData: iconPath(listing.icon),
    description: listing.description,
    category: listing.category ?? '',
    ageRating: listing.ageRating ?? '',
    languages: listing.languages.join(', '),
  };
}

export function splitLanguages(text: string): string[] {
  return [...new Set(text.normalize('NFKC').match(/[^\s,;、]+/g))];
}

export function toListingInput(values: ListingValues) {
  return {
    name: values.name,
    // The stored icon's address has no base64 part, and so leaves the icon as it is.
    iconData: values.iconData === null ? null : values.iconData.split(';base64,')[1],
    description: values.description,
    category: values.category || null,
    ageRating: values.ageRating || null,
    languages: splitLanguages(values.languages),
  };
}
