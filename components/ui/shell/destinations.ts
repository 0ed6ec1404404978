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

/** Keeps the destinations that hold every word of the search. Those that need keywords come last. */
export function filterDestinations(
  groups: readonly DestinationGroup[],
  search: string,
): DestinationGroup[] {
  const words = fold(search).split(/\s+/);

  function holdsAll(...texts: (string | undefined)[]) {
    const text = fold(texts.join(' '));
    return words.every((word) => text.includes(word));
  }

  return groups.map((group) => {
    const named = group.items.filter(({ label, description }) => holdsAll(label, description));
    const found = group.items.filter(({ label, description, keywords = [] }) =>
      holdsAll(label, description, ...keywords),
    );

    return { ...group, items: [...new Set([...named, ...found])] };
  });
}
