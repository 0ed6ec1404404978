import type { ReactNode } from 'react';

export type Destination = {
  href: string;
  label: string;
  description?: string;
  icon?: ReactNode;
  /** Other words that should find it. */
  keywords?: readonly string[];
};

export type DestinationGroup = { label?: string; items: readonly Destination[] };

const fold = (text: string) => text.normalize('NFKC').toLowerCase();

/** Keeps the destinations that hold every word of the search. */
export function filterDestinations(
  groups: readonly DestinationGroup[],
  search: string,
): DestinationGroup[] {
  const words = fold(search).split(/\s+/);

  function matches({ label, description = '', keywords = [] }: Destination) {
    const text = fold([label, description, ...keywords].join(' '));
    return words.every((word) => text.includes(word));
  }

  return groups.map((group) => ({ ...group, items: group.items.filter(matches) }));
}
