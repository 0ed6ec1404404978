import { brotliCompressSync, constants } from 'node:zlib';
import { expect, test } from 'vitest';
import { MB } from '../limits';
import { check, program } from '../testing/projects';

const emptyModule = Buffer.from('0061736d01000000', 'hex');
const pack = (bytes) =>
  brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });

test.for([
  ['is whole', pack(emptyModule), []],
  ['is not compressed', emptyModule, ['webAssemblyPacking']],
  ['is cut short', pack(emptyModule).subarray(0, -2), ['webAssemblyPacking']],
  ['unpacks to over 64 MB', pack(Buffer.alloc(64 * MB + 1)), ['webAssemblyPacking']],
])('a .wasm.br file that %s', async ([, bytes, errors]) => {
  const { findings } = await check(program({ 'sum.wasm.br': bytes }));
  const codesOf = (level) =>
    findings.filter(({ severity }) => severity === level).map(({ code }) => code);

  expect(codesOf('error')).toEqual(errors);
  expect(codesOf('warning')).toEqual(['webAssemblyUnread']);
});
