// Constants only: the runtime imports this file in the browser.

/** Where a web bundle's files seem to lie. No name server knows it. */
export const bundleOrigin = 'https://bundle.invalid';

/** Gives its argument back, but for the window and the document, whose `location` it replaces. */
export const locateHook = '__locate';

/** Gives `import.meta`, with `url` and `resolve`, for the script at an address. */
export const metaHook = '__meta';

export function bundleUrlOf(path: string): string {
  return `${bundleOrigin}/${path.split('/').map(encodeURIComponent).join('/')}`;
}
