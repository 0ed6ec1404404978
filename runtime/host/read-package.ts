import { unzipSync } from 'fflate';
import type { Package } from '@/runtime/shared/protocol';
import type { BundleIndex } from '@/toolchain/bundle/zip';
import type { Unit } from '@/toolchain/compile/code-index';

const filesFolder = 'files/';

export type OpenedPackage = Package & Pick<BundleIndex, 'kind'> & { size: number };

export function readPackage(bytes: Uint8Array | ArrayBuffer): OpenedPackage {
  const entries = unzipSync(new Uint8Array(bytes));
  const indexBytes = entries['bundle.json'];

  if (!indexBytes) throw new Error('The package has no index.');

  const { format, kind, dialect, entry, root, code, files }: BundleIndex = JSON.parse(
    new TextDecoder().decode(indexBytes),
  );

  if (format !== 1 || !code)
    throw new Error('The package has a format that this container cannot read.');

  const isUncompiled = ({ template }: Unit) => template && !Object.hasOwn(code.modules, template);

  if (dialect !== 'wechat' && Object.values(code.units).some(isUncompiled)) {
    const message =
      'This version was packed before Atrium could run its dialect. Upload it again as a new version.';

    throw Object.assign(new Error(message), { code: 'uncompiled_bundle' });
  }

  const contents = files.map(
    ({ path }) => [path, entries[filesFolder + path] ?? new Uint8Array()] as const,
  );

  const opened = { kind, root, code, files: new Map(contents), size: bytes.byteLength };

  // A web bundle has no settings but its entry, and a game's index need not repeat its game.json.
  if (kind === 'game' || kind === 'web') {
    const settings = new TextDecoder().decode(
      kind === 'game' ? opened.files.get('game.json') : undefined,
    );

    code.app ??= { config: JSON.parse(settings || '{}'), themes: {}, pages: [], entry };
  }

  return opened;
}
