import type { Translate } from '@/components/tenancy/access/titled';
import type { PlaceKind } from './places';

/** What is on a page, for the palette to find it by. A page whose name says it all has none. */
export function keywordsOf(t: Translate, kind: PlaceKind | 'program', page: string): string[] {
  const key = `shell.keywords.${kind}.${page}` as never;
  return t.has(key) ? [t(key)] : [];
}
