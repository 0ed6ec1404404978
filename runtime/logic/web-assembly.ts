import { resolvePath } from '@/runtime/shared/paths';
import { asText } from '@/runtime/shared/values';
import { isWebAssembly } from '@/toolchain/bundle/web-assembly-paths';
import { packageFiles } from './packages';

// Taken here, before the Worker is locked down.
const { instantiate, Module, Memory, Table, Global, CompileError, LinkError, RuntimeError } =
  globalThis.WebAssembly ?? {};

// Through a module's constructor, a program could compile bytes that no reviewer has seen.
if (Module) Reflect.deleteProperty(Module.prototype, 'constructor');

/** The compiler has unpacked a `.wasm.br` file under its own name. */
async function instantiateFromPackage(written: unknown, imports: WebAssembly.Imports = {}) {
  const path = resolvePath('', asText(written));
  const bytes = isWebAssembly(path) && packageFiles.get(path);

  if (!instantiate)
    throw new Error('WXWebAssembly.instantiate:fail this device has no WebAssembly');
  if (!bytes) {
    throw new Error(
      'WXWebAssembly.instantiate:fail give the path of a .wasm or .wasm.br file in a package that is loaded',
    );
  }

  return instantiate(bytes as Uint8Array<ArrayBuffer>, imports);
}

/** WeChat's form of WebAssembly, which takes a path where a browser's takes bytes. */
export const WXWebAssembly = {
  ...{ Memory, Table, Global, CompileError, LinkError, RuntimeError },
  instantiate: instantiateFromPackage,
};
