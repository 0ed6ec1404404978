import { compileFunction } from 'node:vm';
import type { SourceText } from '@/toolchain/findings/position';
import { withoutSourceMaps } from '../bundle/normalise';
import { parseScript } from '../scripts/parse';
import { type ConvertedModule, convertModule } from './es-module';

const mayBeModule = /(?<![\w$])(import|export)(?![\w$])/;

export interface CompiledScript extends ConvertedModule {
  /** Why the script cannot run. Its code then throws this when it is loaded. */
  problem?: string;
}

/**
 * Gives the body of a CommonJS module. Every line keeps its number, and a script that needs no
 * change keeps its columns too, so that stack traces need no source map.
 */
export async function compileScript({ path, text }: SourceText): Promise<CompiledScript> {
  const source = withoutSourceMaps(text).replace(/^#!/, '//');

  try {
    const converted = await toCommonJs(source, path.endsWith('.ts'));

    // Parsed, never run. A package's scripts load as one, so a bad one would take all with it.
    compileFunction(converted.code);

    return converted;
  } catch (error) {
    const problem = error instanceof Error ? error.message : String(error);

    return { code: `throw new SyntaxError(${JSON.stringify(`${path}: ${problem}`)});`, problem };
  }
}

async function toCommonJs(source: string, isTypeScript: boolean): Promise<ConvertedModule> {
  const code = isTypeScript ? await removeTypes(source) : source;
  const tree = mayBeModule.test(code) ? parseScript(code, 'js') : null;

  if (tree && 'detail' in tree) throw new SyntaxError(tree.detail);

  return tree ? convertModule(code, tree) : { code };
}

async function removeTypes(source: string): Promise<string> {
  const { transform } = await import('sucrase');
  const { code } = transform(source, { transforms: ['typescript'], disableESTransforms: true });

  return `"use strict";${code}`;
}
