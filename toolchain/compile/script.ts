import { compileFunction } from 'node:vm';
import type { SourceText } from '@/toolchain/findings/position';
import { withoutSourceMaps } from '../bundle/normalise';
import { typeNameProperty } from './code-index';

const mayBeModule = /(?<![\w$.])(import\s*[\w{*('"]|export\s*[\w{*])/;
const strictPrefix = '"use strict";';

/** Comments and strings are matched too, so that what stands inside them is passed over. */
const constructorAccess =
  /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(\.\s*constructor\b)/g;

export interface CompiledScript {
  code: string;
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
    const code = await toCommonJs(source, path.endsWith('.ts'));

    // Parsed, never run. A package's scripts load as one, so a bad one would take all with it.
    compileFunction(code);

    return { code };
  } catch (error) {
    const problem = error instanceof Error ? error.message : String(error);

    return { code: `throw new SyntaxError(${JSON.stringify(`${path}: ${problem}`)});`, problem };
  }
}

export function compileViewScript({ path, text }: SourceText): Promise<CompiledScript> {
  const rewritten = text.replace(constructorAccess, (whole, access?: string) =>
    access ? access.replace('constructor', typeNameProperty) : whole,
  );

  return compileScript({ path, text: rewritten });
}

async function toCommonJs(source: string, isTypeScript: boolean): Promise<string> {
  if (!isTypeScript && !mayBeModule.test(source)) return source;

  const { transform } = await import('sucrase');

  const { code } = transform(source, {
    transforms: isTypeScript ? ['typescript', 'imports'] : ['imports'],
    disableESTransforms: true,
  });

  // The words stood in a comment or a string, so this is no module and need not be strict.
  return !isTypeScript && code === strictPrefix + source ? source : code;
}
