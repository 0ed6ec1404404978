import { type Ref, type RefObject, useImperativeHandle } from 'react';

type Props = { element: RefObject<HTMLElement | null>; ref?: Ref<HTMLElement | null> };

/**
 * As the child of a Radix trigger, it names an element that is rendered elsewhere. Wrapping that
 * element once Radix has loaded would mount it anew, and lose its focus or a click.
 */
export function StandIn({ element, ref }: Props) {
  useImperativeHandle<HTMLElement | null, HTMLElement | null>(ref, () => element.current);
  return null;
}
