import { asNumber, type Fields } from './values';

/** The conditions of `<match-media>` and of a media query observer. */
export function matchesMedia(conditions: Fields, width: number, height: number): boolean {
  const fits = (size: number, exact: unknown, least: unknown, most: unknown) =>
    size === asNumber(exact, size) && size >= asNumber(least, size) && size <= asNumber(most, size);

  const orientation = width > height ? 'landscape' : 'portrait';

  return (
    fits(width, conditions.width, conditions.minWidth, conditions.maxWidth) &&
    fits(height, conditions.height, conditions.minHeight, conditions.maxHeight) &&
    (conditions.orientation || orientation) === orientation
  );
}
