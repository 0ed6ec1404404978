let hasTap = false;

export function countTaps(): void {
  for (const type of ['pointerup', 'keydown']) {
    addEventListener(
      type,
      ({ isTrusted }) => {
        hasTap ||= isTrusted;
      },
      { capture: true },
    );
  }
}

/** Whether the user has touched the program since this was last asked. */
export function takeTap(): boolean {
  // A page in an inner frame keeps its events, and only the browser can vouch for them.
  const isInFrame = document.activeElement?.shadowRoot?.activeElement instanceof HTMLIFrameElement;
  const had = hasTap || (isInFrame && navigator.userActivation?.isActive === true);

  hasTap = false;

  return had;
}
