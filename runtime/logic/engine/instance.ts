import { component } from 'glass-easel-miniprogram-adapter';
import { selectAll } from '@/runtime/logic/apis/selector-scope';
import { asFields, type Fields, isCallback } from '@/runtime/shared/values';
import { IntersectionObserver, MediaQueryObserver } from '../apis/observers';
import { SelectorQuery } from '../apis/selector-query';
import { reportPageData } from '../inspect';
import { view } from '../links';
import { pageOf } from '../page';
import { attempt, reportUnsupported } from '../report';
import { afterRender, backendOf } from './backend';
import type { Instance } from './mount';
import { defineTypeNames } from './templates';

/** What WeChat's components have and the adapter's lack, or do through a DOM. */
const methods: ThisType<Instance> & Fields = {
  renderer: 'webview',

  setData(changes: unknown, callback?: unknown) {
    const given = Object.entries(asFields(changes));

    // As in WeChat, undefined sets nothing.
    this._$.setData(Object.fromEntries(given.filter(([, value]) => value !== undefined)));
    reportPageData();

    if (isCallback(callback)) afterRender(() => attempt(callback, this));
  },

  createSelectorQuery() {
    return new SelectorQuery(this);
  },

  createIntersectionObserver(options: unknown) {
    return new IntersectionObserver(this, asFields(options));
  },

  createMediaQueryObserver: () => new MediaQueryObserver(),

  getTabBar(callback?: unknown) {
    const tabBar = pageOf(this)?.tabBarInstance;

    if (tabBar) attempt(callback, this, tabBar);

    return tabBar;
  },

  getOpenerEventChannel() {
    return pageOf(this)?.channel;
  },

  getPageId() {
    return `pageId:${pageOf(this)?.id}`;
  },

  animate(selector: string, keyframes: unknown, duration: number, then?: unknown) {
    if (asFields(then).scrollSource) reportUnsupported('animate.scrollSource');
    else operateAll(this, selector, 'animate', { keyframes, duration }, then);
  },

  clearAnimation(selector: string, ...rest: unknown[]) {
    operateAll(this, selector, 'clearAnimation', {}, rest.at(-1));
  },
};

function operateAll(
  instance: Instance,
  selector: string,
  method: string,
  options: Fields,
  callback: unknown,
) {
  const targets = selectAll(instance, selector).flatMap((element) => backendOf(element) ?? []);

  Promise.all(targets.map(({ id }) => view.call('operate', id, method, options))).then(() =>
    attempt(callback, instance),
  );
}

export function extendInstances(): void {
  Object.assign(component.ComponentCaller.prototype, methods);
  defineTypeNames();
}
