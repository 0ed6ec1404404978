import { assembleScript } from '@/runtime/shared/package-script';
import type { Package } from '@/runtime/shared/protocol';
import { OwnedMap } from '@/runtime/view/plugins/owners';
import { logic } from './links';

export const packageFiles = new OwnedMap<Uint8Array>();

export function readText(path: string): string {
  return new TextDecoder().decode(packageFiles.get(path));
}

export const addedPackages: Package[] = [];

export function addPackage(added: Package): Promise<void> {
  for (const [path, bytes] of added.files) packageFiles.set(path, bytes);

  addedPackages.push(added);

  return sendPackage(added, logic);
}

/** The script is put together here, where no program code runs that could add to it. */
export async function sendPackage({ root, code, files }: Package, to: typeof logic): Promise<void> {
  const { parts, starts } = assembleScript({ root, code, files });
  const url = URL.createObjectURL(new Blob(parts, { type: 'text/javascript' }));
  const data = [...files].filter(
    ([path]) => !Object.hasOwn(code.modules, path) && !path.endsWith('.wxss'),
  );

  await to.call('addPackage', { root, code, files: new Map(data) }, { url, starts });
  URL.revokeObjectURL(url);
}
