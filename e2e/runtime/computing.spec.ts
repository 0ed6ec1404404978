import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { brotliCompressSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { test } from './support/stage';

/** A module that imports `env.scale(i32): i32`, and exports `run(a, b)`, which is `scale(a + b)`. */
const wasm = Buffer.from(
  '0061736d01000000010c0260017f017f60027f7f017f020d0103656e76057363616c650000030201010707010372756e00010a0b010900200020016a10000b',
  'hex',
);

function binaryFile(stage, name, bytes) {
  writeFileSync(join(stage.folder, name), bytes);

  return pathToFileURL(join(stage.folder, name));
}

test('WebAssembly runs from the package, packed or not, and from nowhere else', async ({
  stage,
}) => {
  const files = {
    'lib/sum.wasm': binaryFile(stage, 'plain', wasm),
    'lib/packed.wasm.br': binaryFile(stage, 'packed', brotliCompressSync(wasm)),
    'lib/picture.png': binaryFile(stage, 'picture', wasm),
  };

  await stage.probe(
    async (_, failureOf) => {
      const load = (path) => WXWebAssembly.instantiate(path, { env: { scale: (sum) => sum * 10 } });
      const [plain, packed] = await Promise.all(['/lib/sum.wasm', 'lib/packed.wasm.br'].map(load));

      const bytes = wx.getFileSystemManager().readFileSync('lib/sum.wasm');
      const copy = `${wx.env.USER_DATA_PATH}/sum.wasm`;
      wx.getFileSystemManager().writeFileSync(copy, bytes);

      return {
        sums: [plain.instance.exports.run(2, 3), packed.instance.exports.run(1, 1)],
        refusals: await Promise.all(
          [bytes, copy, 'lib/picture.png'].map((from) => failureOf(() => load(from))),
        ),
        compilers: [typeof WebAssembly, plain.module.constructor.name],
        memory: new WXWebAssembly.Memory({ initial: 1 }).buffer.byteLength,
      };
    },
    { files },
  );

  expect(await stage.result()).toEqual({
    sums: [50, 20],
    refusals: Array(3).fill(expect.stringContaining('give the path of a .wasm')),
    compilers: ['undefined', 'Object'],
    memory: 65536,
  });
});

test('a program’s worker computes with WebAssembly, has no wx, and runs alone', async ({
  stage,
}) => {
  const files = {
    'app.json': { pages: ['home'], workers: 'workers' },
    'lib/sum.wasm': binaryFile(stage, 'plain', wasm),
    'workers/sum.js': `worker.onMessage(async ({ numbers }) => {
      const { instance } = await WXWebAssembly.instantiate('/lib/sum.wasm', { env: { scale: (sum) => -sum } });

      worker.postMessage([instance.exports.run(...numbers), typeof wx, typeof fetch]);
    });`,
  };

  await stage.probe(
    async (_, failureOf) => {
      const outside = await failureOf(() => wx.createWorker('home.js'));
      const helper = wx.createWorker('workers/sum.js');

      helper.postMessage({ numbers: [2, 3] });

      return [
        await new Promise((resolve) => helper.onMessage(resolve)),
        outside,
        await failureOf(() => wx.createWorker('workers/sum.js')),
      ];
    },
    { files },
  );

  expect(await stage.result()).toEqual([
    [-5, 'undefined', 'undefined'],
    'createWorker:fail home.js is not a script in the "workers" folder of app.json',
    'createWorker:fail terminate the running worker first',
  ]);
});
