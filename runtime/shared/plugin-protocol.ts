import type { Encoded, PeerMessage } from './peer';
import type { Fields } from './values';

/** The route of the page that shows a plug-in which has no host. */
export const showcaseRoute = 'plugin-showcase';

/** What a plug-in's pages are called in its host's page stack: the prefix, its alias, the page. */
export const pluginRoutePrefix = '__plugin__/';

/** Names the plug-in that an event came from. */
export interface PluginLabel {
  alias: string;
  id: string;
  name: string;
  version: string;
}

/** plugin.json, with each name resolved to a unit or a script of the package. */
export interface Offers {
  main?: string;
  components: Record<string, string>;
  pages: Record<string, string>;
}

export interface OpenedPlugin {
  exports: Encoded;
  offers: Offers;
  /** The window settings of each page, by its unit. */
  configs: Record<string, Fields>;
}

/** What only a plug-in's own context is told at its start. */
export interface GuestBoot extends PluginLabel {
  offers: Offers;
  apis: readonly string[];
  /** Its host's `export` script. */
  imported: Encoded;
}

/** What one element of the host stands for. */
export interface PluginPart {
  alias: string;
  kind: 'component' | 'page';
  unit: string;
  query?: Record<string, string>;
}

export interface PartChanges {
  props: Fields;
  slots: string[];
  isShown: boolean;
}

export interface PluginsForLogic {
  openPlugin(alias: string, exported: Encoded): Promise<OpenedPlugin>;
  tellPlugin(alias: string, message: PeerMessage): Promise<Encoded>;
}

export interface LogicForPlugins {
  answerPlugin(alias: string, message: PeerMessage): Promise<Encoded>;
  /** The alias of the plug-in whose page is in front. */
  frontPlugin(): string | undefined;
}
