import type { TapUse } from '@/runtime/shared/protocol';

const unused = new Set<TapUse>();

export function countTaps(): void {
  const count = ({ type, detail, isTrusted }: UIEvent) => {
    // A screen reader clicks with no pointer, and its click has no count.
    if (isTrusted && (type !== 'click' || detail === 0)) unused.add('call').add('back');
  };

  for (const type of ['pointerdown', 'keydown', 'click'] as const)
    addEventListener(type, count, { capture: true });
}

/** Whether the user has touched the program since this was last asked for that use. */
export function takeTap(use: TapUse, isWeb: boolean): boolean {
  // A web bundle's page keeps its events, so only the browser can vouch for them.
  return unused.delete(use) || (isWeb && navigator.userActivation?.isActive === true);
}
