export const leaveEvent = 'atrium:leave';

/** False when the page holds something unsaved. It then asks, and goes on by itself after a yes. */
export function mayLeaveFor(href: string): boolean {
  return window.dispatchEvent(new CustomEvent(leaveEvent, { detail: href, cancelable: true }));
}
