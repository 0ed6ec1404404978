import { Op } from '@/runtime/shared/protocol';
import { asList } from '@/runtime/shared/values';

/** These reach beyond their own box, into the host's page or app. In a plug-in they are plain boxes. */
const hostsTags = ['web-view', 'page-meta', 'navigation-bar', 'root-portal', 'external-element'];

/** Rewrites a plug-in's changes to the tree, so that they can name no node but its own. */
export function confine(operations: unknown, toView: (id: unknown) => number): unknown[] {
  const list = asList(operations);
  const confined: unknown[] = [];

  for (let at = 0; at < list.length; at += 4) {
    const [code, id, first, second] = list.slice(at, at + 4);

    if (code === Op.insert) {
      confined.push(code, toView(id), toView(first), second ? toView(second) : 0);
    } else if (code === Op.remove) {
      confined.push(code, toView(id), toView(first), second);
    } else if (code === Op.element) {
      confined.push(code, toView(id), first, second && !hostsTags.includes(String(first)));
    } else if (code === Op.property && String(first) === 'type' && String(second) === 'nickname') {
      confined.push(code, toView(id), first, 'text');
    } else {
      confined.push(code, toView(id), first, second);
    }
  }

  return confined;
}
