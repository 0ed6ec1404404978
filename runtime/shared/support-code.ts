/** What a user reads out so that a developer can find one launch, as in `3F2A-91BC-77D0`. */
export function supportCodeOf(launchId: string): string {
  const digits = launchId.replaceAll('-', '').toUpperCase();

  return [0, 4, 8].map((start) => digits.slice(start, start + 4)).join('-');
}
