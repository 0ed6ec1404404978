import type { Element, template } from 'glass-easel';
import type { ViewEvent } from '@/runtime/shared/protocol';
import type { Fields } from '@/runtime/shared/values';

/** What a compiled template sets attributes through. Each component has one. */
export type Renderer = Parameters<
  NonNullable<ReturnType<template.ComponentTemplate['content']>>
>[0];

/** What a dialect needs of a page to call its handlers. */
export interface HandlerTarget {
  readonly instance: Fields | undefined;
  tellComponents(lifetime: string, ...args: unknown[]): void;
}

/** Where a dialect behaves otherwise than WeChat, in ways that no compiler could translate. */
export interface DialectHooks {
  /** A page's `onLoad` runs before its components start. */
  loadsBeforeComponents?: boolean;
  /** `navigateTo` and `redirectTo` may open a tab's page, which then has no tab bar. */
  stacksTabs?: boolean;
  readQuery?(query: Record<string, string>): Record<string, string>;
  callPage?(page: HandlerTarget, handler: string, args: unknown[]): unknown;
  beforeBack?(): void;
  beforeTabTap?(tab: Fields): void;
  equipRenderer?(renderer: Renderer): void;
  translateViewEvent?(event: ViewEvent, target: Element): ViewEvent;
  /** What a handler is given in place of WeChat's event. */
  describeEvent?(event: Fields, currentTarget: Element): unknown;
  treesWithin?(root: Element): Element[];
}

/** Empty for a WeChat-style program. Filled in before any of the program's code runs. */
export const dialect: DialectHooks = {};
