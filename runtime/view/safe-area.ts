const inset = /\benv\(\s*safe-area-inset-(top|right|bottom|left)\b/gi;

/**
 * A browser's own insets are the screen's, or none in a frame. A page's depend on the bars around
 * it, so shell.css sets these.
 */
export function withPageInsets(css: string): string {
  return css.replace(inset, (_whole, side: string) => `var(--atrium-inset-${side.toLowerCase()}`);
}
