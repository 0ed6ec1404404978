import { Op } from '@/runtime/shared/protocol';
import { playAnimation } from './animations';
import { nodeOf, ViewNode } from './view-node';
import { createWidget, isBuiltIn } from './widgets/registry';

export const elements = new Map<number, ViewNode>();

/** Text nodes and fragments. */
const others = new Map<number, Text | DocumentFragment>();

/** The properties that changed in this batch, for each node that has to react. */
const changes = new Map<ViewNode, Set<string>>();

export function applyOperations(list: unknown[]): void {
  for (let at = 0; at < list.length; at += 4) {
    applyOperation(list[at] as number, list[at + 1] as number, list[at + 2], list[at + 3]);
  }

  for (const [node, names] of changes) {
    changes.delete(node);

    try {
      node.widget?.update(names);

      if (names.has('animation')) playAnimation(node);
    } catch (error) {
      reportError(error);
    }
  }
}

function domOf(id: unknown): Node | undefined {
  return elements.get(id as number)?.element ?? others.get(id as number);
}

function noteChange(node: ViewNode, name: string): void {
  if (node.widget || name === 'animation')
    changes.set(node, (changes.get(node) ?? new Set()).add(name));
}

function applyOperation(code: number, id: number, first: unknown, second: unknown): void {
  const node = elements.get(id);

  switch (code) {
    case Op.element:
      createElement(id, String(first), second === true);
      break;
    case Op.text:
      others.set(id, new Text(String(first)));
      break;
    case Op.fragment:
      others.set(id, new DocumentFragment());
      break;
    case Op.content:
      Object.assign(others.get(id) ?? {}, { nodeValue: String(first) });
      noteTextChange(others.get(id));
      break;
    case Op.insert:
    case Op.remove:
      (code === Op.insert ? insert : remove)(node?.content ?? others.get(id), domOf(first), second);

      if (node) noteChange(node, 'children');

      break;
    case Op.release:
      if (node) changes.delete(node);

      node?.widget?.destroy?.();
      elements.delete(id);
      others.delete(id);
      break;
    default:
      if (node) changeElement(node, code, String(first), second);
  }
}

function changeElement(node: ViewNode, code: number, text: string, value: unknown): void {
  switch (code) {
    case Op.id:
      node.element.id = text;
      break;
    case Op.style:
      node.setStyle(text);
      break;
    case Op.classes:
      node.setClasses(text);
      break;
    case Op.host:
      node.element.setAttribute('is', text);
      break;
    case Op.listen:
      node.listeners = (node.listeners ?? new Map()).set(text, value === true);
      break;
    case Op.property:
      // The engine sets every property of a list's row again, which must not reload or rewind it.
      if (JSON.stringify(node.props[text]) === JSON.stringify(value)) break;

      node.setProperty(text, value);
      noteChange(node, text);
      break;
  }
}

/** Every tag gets a prefix, so that no template can make a `script`, an `iframe` or a link. */
function createElement(id: number, tag: string, isNative: boolean): void {
  const prefix = !isNative && isBuiltIn(tag) ? 'wx-custom-' : 'wx-';
  const node = new ViewNode(
    id,
    isNative ? tag : '',
    document.createElement(prefix + tag.replace(/[^\w-]/g, '-')),
  );

  elements.set(id, node);
  node.widget = isNative ? createWidget(node) : undefined;
  noteChange(node, 'created');
}

function noteTextChange(text: Node | undefined): void {
  const parent = nodeOf(text?.parentNode);

  if (parent?.props.decode) noteChange(parent, 'children');
}

function insert(parent: Node | undefined, child: Node | undefined, beforeId: unknown): void {
  const before = domOf(beforeId);

  if (child) parent?.insertBefore(child, before?.parentNode === parent ? before : null);
}

function remove(parent: Node | undefined, first: Node | undefined, count: unknown): void {
  let child = first?.parentNode === parent ? first : undefined;

  for (let left = Number(count); child && left > 0; left--) {
    const next = child.nextSibling ?? undefined;

    parent?.removeChild(child);
    child = next;
  }
}
