import type { OpenedPackage } from '@/runtime/host/read-package';
import type { LaunchOptions } from '@/runtime/host/types';
import { showcaseRoute } from '../../shared/plugin-protocol';

/** The host that a plug-in gets when it is run alone. Its one page is made by the logic. */
export const showcasePackage: OpenedPackage = {
  kind: 'program',
  size: 0,
  root: '',
  files: new Map(),
  code: {
    modules: {},
    units: {},
    styledData: [],
    app: { config: {}, themes: {}, pages: [], entry: showcaseRoute },
  },
};

/** A plug-in's own manifest becomes that of a host which is pinned to it. */
export function withShowcase(options: LaunchOptions): LaunchOptions {
  const { manifest, loadPackage } = options;

  if (manifest.kind !== 'plugin') return options;

  return {
    ...options,
    manifest: { ...manifest, plugins: [{ ...manifest, alias: 'plugin', status: 'live' }] },
    loadPlugin: () => loadPackage('', () => {}),
  };
}
