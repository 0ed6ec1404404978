import * as engine from 'glass-easel';
import { type BackendNode, backendOf } from '@/runtime/logic/engine/backend';
import { constructors } from '@/runtime/logic/engine/definitions';
import type { Instance } from '@/runtime/logic/engine/mount';
import {
  isIndependent,
  loadPackage,
  loadPackageOf,
  modules,
  units,
} from '@/runtime/logic/packages';
import { currentPage } from '@/runtime/logic/page';
import { session } from '@/runtime/logic/session';
import { resolvePath } from '@/runtime/shared/paths';
import type { Fields } from '@/runtime/shared/values';
import { type Offers, pluginRoutePrefix, showcaseRoute } from '../../shared/plugin-protocol';
import { attach, operate } from './elements';
import { aliasOf, loadPlugin, preloadPlugins } from './require-plugin';

const pluginUrl = /^(?:plugin:\/\/|plugin-private:\/\/|\/?__plugin__\/)([^/]+)\/(.+)/;

/** By route. `page` is a name in plugin.json, or the page's path there. */
const pluginPages = new Map<string, { alias: string; page: string }>();

/** Gives a path from the root for a plug-in's page, which the router then knows. Others stay. */
export function claimPluginPage(written: string): string {
  const [, name, page = ''] = pluginUrl.exec(written) ?? [];
  const alone = session.app.entry === showcaseRoute && session.plugins?.[0]?.alias;
  const alias = name === undefined ? alone : aliasOf(name);

  if (!alias) return written;

  const route = name ? `${pluginRoutePrefix}${alias}/${page}` : resolvePath('', written);

  if (!pluginPages.has(route)) session.app.pages.push(route);

  pluginPages.set(route, { alias, page: name ? decodeURIComponent(page) : route });

  return `/${route}`;
}

export function isPluginPage(route: string): boolean {
  return claimPluginPage(route) !== route;
}

/** A link to a page whose plug-in is gone must not fail its host's start. */
export function canOpenPluginPage(route: string): Promise<boolean> {
  return preparePlugins(route).then(
    () => true,
    () => false,
  );
}

export function frontPlugin(): string | undefined {
  return pluginPages.get(currentPage()?.route ?? '')?.alias;
}

/** Loads the plug-ins that a page cannot open without. */
export async function preparePlugins(route: string): Promise<void> {
  const target = pluginPages.get(route);

  if (session.plugins?.length) {
    await Promise.all([isIndependent(route) || loadPackage(''), loadPackageOf(route)]);
    await preloadPlugins(route);
  }
  if (!target || units.has(route)) return;

  const { alias, page } = target;
  const { offers, configs } = await loadPlugin(alias);
  const unit = Object.entries(offers.pages).find((named) => named.includes(page))?.[1];

  if (route === showcaseRoute) return defineShowcase(alias, offers);
  if (!unit) throw new Error(`the plug-in "${alias}" has no page "${page}"`);

  definePluginPage(route, alias, unit, configs[unit]);
}

/** A page of the program's that has no files. The app's styles do not reach it. */
function definePage(route: string, config: Fields, definition: Fields): void {
  const script = `${route}.js`;
  const factory = () => () => constructors.Page(definition);

  modules.set(script, { role: 'script', links: {}, factory });
  units.set(route, {
    script,
    using: {},
    generics: {},
    config: { ...config, styleIsolation: 'page-isolated' },
  });
}

function addElement(page: Instance, tag: string, style: string, text?: string): BackendNode {
  const root = page._$.getShadowRoot() as engine.ShadowRoot;
  const element = root.createNativeNode(tag);

  element.setNodeStyle(style);
  root.appendChild(element);

  if (text) element.appendChild(new engine.TextNode(text, root));

  return backendOf(element) as BackendNode;
}

function definePluginPage(route: string, alias: string, unit: string, config: Fields = {}): void {
  const nodes = new WeakMap<Instance, BackendNode>();
  const { usingComponents: _using, ...window } = config;

  const forwarded = ['onPullDownRefresh', 'onReachBottom', 'onPageScroll'].map((handler) => [
    handler,
    function (this: Instance, argument: unknown) {
      operate(nodes.get(this) as BackendNode, 'callPage', { handler, argument });
    },
  ]);

  definePage(route, window, {
    ...Object.fromEntries(forwarded),

    onLoad(this: Instance, query: Record<string, string>) {
      const node = addElement(this, 'plugin-page', 'display:block;height:100%');

      this._$.setNodeStyle('height:100%');
      nodes.set(this, node);
      attach(node, { alias, kind: 'page', unit, query });
    },
  });
}

/** Each public component with its default properties, and a link to each page. */
function defineShowcase(alias: string, { main, components, pages }: Offers): void {
  const label = 'padding:10px 16px;background:#f2f3f5;color:#555;font:13px monospace';
  const config = {
    usingComponents: Object.fromEntries(
      Object.keys(components).map((name, at) => [`part-${at}`, `plugin://${alias}/${name}`]),
    ),
  };

  definePage(showcaseRoute, config, {
    onLoad(this: Instance) {
      if (main) addElement(this, 'view', label, `main: ${main}`);

      for (const [at, name] of Object.keys(components).entries()) {
        addElement(this, 'view', label, `<${name}>`);
        addElement(this, `part-${at}`, 'display:block');
      }

      for (const [name, unit] of Object.entries(pages)) {
        addElement(this, 'navigator', 'padding:14px 16px;color:#1d4ed8', `${name} ›`).setAttribute(
          'url',
          `/${unit}`,
        );
      }
    },
  });
}
