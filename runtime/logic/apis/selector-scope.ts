import type { Element } from 'glass-easel';
import { dialect } from '@/runtime/logic/dialects/hooks';
import type { Instance } from '@/runtime/logic/engine/mount';
import { currentPage, pageOf } from '@/runtime/logic/page';
import { asFields } from '@/runtime/shared/values';

/** The component that was named, or else the page in front. */
export function instanceOr(scope: unknown): Instance | undefined {
  return asFields(scope)._$ ? (scope as Instance) : currentPage()?.instance;
}

/** The trees in which a selector or a canvas's id is looked for. */
export function treesOf(scope: unknown): Element[] {
  const root = instanceOr(scope)?._$.getShadowRoot();

  return root ? (dialect.treesWithin?.(root) ?? [root]) : [];
}

export function selectAll(scope: unknown, selector: string): Element[] {
  return treesOf(scope).flatMap((tree) => tree.querySelectorAll(selector));
}

export function pageIdOf(scope: unknown): number {
  const instance = instanceOr(scope);

  return (instance && pageOf(instance)?.id) ?? 0;
}
