import { showcasePackage } from '@/runtime/host/plugins/showcase';
import type { Channel } from '@/runtime/shared/channel';
import type { ViewForHost } from '@/runtime/shared/protocol';
import type { Fields } from '@/runtime/shared/values';
import { type OpenedPackage, readPackage } from './read-package';
import type { LaunchOptions } from './types';

/** The download starts at once. The view gets the package when `opening` has connected it. */
export type PackageLoader = (root: string, opening?: Promise<void>) => Promise<OpenedPackage>;

/** Fetches each package once and hands it to the view. One that failed is tried again. */
export function createPackageLoader(
  { manifest, loadPackage }: LaunchOptions,
  view: Channel<ViewForHost>,
  emit: (name: string, payload: Fields) => void,
): PackageLoader {
  const packages = new Map<string, Promise<OpenedPackage>>();

  const load: PackageLoader = async (root, opening) => {
    if (root !== '' && !manifest.subpackages.some((known) => known.root === root)) {
      throw new Error(`There is no package ${root}.`);
    }

    const showProgress = (received: number, total: number) =>
      emit(`package:${root}`, { received, total });

    const added =
      manifest.kind === 'plugin'
        ? showcasePackage
        : readPackage(await loadPackage(root, showProgress));

    await opening;
    await view.call('addPackage', added);

    return added;
  };

  return (root, opening) => {
    const loading = packages.get(root) ?? load(root, opening);

    packages.set(root, loading);
    loading.catch(() => packages.delete(root));

    return loading;
  };
}
