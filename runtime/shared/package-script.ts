import { defineModules, moduleParameters } from '@/toolchain/compile/code-index';
import type { Package, PackageScript } from './protocol';

/** Joins a package's modules into one script, and notes the line on which each starts. */
export function assembleScript({ code, files }: Package) {
  const starts: PackageScript['starts'] = [];
  const parts = [`${defineModules}([\n`];
  let line = 2;

  for (const [path, { role }] of Object.entries(code.modules)) {
    const text = new TextDecoder().decode(files.get(path));

    // The inner function lets a module declare a name that it is also given.
    parts.push(`function(${moduleParameters[role]}){return function(){\n`, text, '\n}},\n');
    starts.push([path, line + 1]);
    line += text.split(/[\n\u2028\u2029]/).length + 2;
  }

  return { parts: [...parts, '])'], starts };
}
