import type { CatalogEntry } from '@/runtime/container/types';

export interface Visit {
  entry: CatalogEntry;
  launches: number;
  lastAt: number;
}

const halfLifeMs = 14 * 24 * 60 * 60_000;
const maxRemembered = 50;

/** Most recent first. */
export function withLaunch(history: Visit[], entry: CatalogEntry, now: number): Visit[] {
  const launches = (history.find((visit) => visit.entry.id === entry.id)?.launches ?? 0) + 1;
  const others = history.filter((visit) => visit.entry.id !== entry.id);
  return [{ entry, launches, lastAt: now }, ...others].slice(0, maxRemembered);
}

/** Launches count half for every two weeks since the program was last opened. */
function weightOf({ launches, lastAt }: Visit, now: number): number {
  return launches * 0.5 ** ((now - lastAt) / halfLifeMs);
}

function affinity(
  history: Visit[],
  isAlike: (entry: CatalogEntry) => boolean,
  now: number,
): number {
  return history
    .filter(({ entry }) => isAlike(entry))
    .reduce((sum, visit) => sum + weightOf(visit, now), 0);
}

export function favouriteCategories(history: Visit[], now: number): string[] {
  const score = (category: string) =>
    affinity(history, (entry) => entry.category === category, now);
  const categories = new Set(history.flatMap(({ entry }) => entry.category ?? []));
  return [...categories].sort((a, b) => score(b) - score(a)).slice(0, 3);
}

/** Programs that the user has not opened, by how much they use the same category and, less, the same developer. */
export function recommend(
  history: Visit[],
  candidates: CatalogEntry[],
  now: number,
): CatalogEntry[] {
  const score = ({ category, developer }: CatalogEntry) =>
    affinity(history, (entry) => category !== null && entry.category === category, now) +
    affinity(history, (entry) => entry.developer === developer, now) / 2;

  return [...new Map(candidates.map((entry) => [entry.id, entry])).values()]
    .filter((entry) => !history.some((visit) => visit.entry.id === entry.id) && score(entry) > 0)
    .sort((a, b) => score(b) - score(a))
    .slice(0, 4);
}
