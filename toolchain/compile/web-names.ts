// Constants only: the runtime imports this file in the browser.

/** Where a web bundle's files seem to lie. No name server knows it. */
export const bundleOrigin = 'https://bundle.invalid';

/** Gives its argument back, but for the window and the document, whose `location` it replaces. */
export const locateHook = '__locate';

/** Makes a computed import absolute, given the address of the script that holds it. */
export const specifierHook = '__specifier';

export function bundleUrlOf(path: string): string {
  return `${bundleOrigin}/${path.split('/').map(encodeURIComponent).join('/')}`;
}
