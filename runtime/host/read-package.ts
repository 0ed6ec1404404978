import { unzipSync } from 'fflate';
import type { Package } from '@/runtime/shared/protocol';
import { type BundleIndex, bundleFormat, filesFolder, indexFile } from '@/toolchain/bundle/format';
import type { Unit } from '@/toolchain/compile/code-index';
import { bundleOrigin, locateHook, metaHook } from '@/toolchain/compile/web-names';

export type OpenedPackage = Package & Pick<BundleIndex, 'kind'> & { size: number };

/** Such a script would start, and then lose its page or its modules with no word of why. */
function needsRelocating([path, bytes]: readonly [string, Uint8Array]): boolean {
  const text = /\.(html?|m?js)$/i.test(path) ? new TextDecoder().decode(bytes) : '';

  return (
    /\blocation\s*[.=[]|\.location\b|\bimport(\(|\.meta)|\b(import|from)\s*["']\.{0,2}\//.test(
      text,
    ) && ![locateHook, metaHook, bundleOrigin].some((mark) => text.includes(mark))
  );
}

export function readPackage(bytes: Uint8Array | ArrayBuffer): OpenedPackage {
  const entries = unzipSync(new Uint8Array(bytes));
  const indexBytes = entries[indexFile];

  if (!indexBytes) throw new Error('The package has no index.');

  const { format, kind, dialect, entry, root, code, files }: BundleIndex = JSON.parse(
    new TextDecoder().decode(indexBytes),
  );

  if (format !== bundleFormat || !code)
    throw new Error('The package has a format that this container cannot read.');

  const contents = files.map(
    ({ path }) => [path, entries[filesFolder + path] ?? new Uint8Array()] as const,
  );

  const isUncompiled = ({ template }: Unit) => template && !Object.hasOwn(code.modules, template);
  const isOutdated =
    kind === 'web'
      ? !code.isRelocated && contents.some(needsRelocating)
      : dialect !== 'wechat' && Object.values(code.units).some(isUncompiled);

  if (isOutdated) {
    const message =
      'This version was packed before Atrium could run it. Upload it again as a new version.';

    throw Object.assign(new Error(message), { code: 'uncompiled_bundle' });
  }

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
