/** Whether the WebView is older than iOS 16.4 or Android WebView 105, going by what those brought. */
export function isEngineTooOld(): boolean {
  return !(
    'adoptedStyleSheets' in document &&
    'OffscreenCanvas' in window &&
    CSS.supports('container-type: size') &&
    CSS.supports('selector(:has(a))')
  );
}
