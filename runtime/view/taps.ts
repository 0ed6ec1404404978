let hasTap = false;

export function countTaps(): void {
  const count = ({ type, detail, isTrusted }: UIEvent) => {
    // A screen reader clicks with no pointer, and its click has no count.
    if (isTrusted && (type !== 'click' || detail === 0)) hasTap = true;
  };

  for (const type of ['pointerdown', 'keydown', 'click'] as const)
    addEventListener(type, count, { capture: true });
}

/** Whether the user has touched the program since this was last asked. */
export function takeTap(isWeb: boolean): boolean {
  // A web bundle's page keeps its events, so only the browser can vouch for them.
  const had = hasTap || (isWeb && navigator.userActivation?.isActive === true);

  hasTap = false;

  return had;
}
