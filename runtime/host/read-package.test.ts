import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { program, unpack } from '@/toolchain/testing/projects';
import { noticeFor } from '../container/panels';
import { containerWords } from '../container/words';
import { readPackage } from './read-package';

test.each(['axml', 'dlt'])(
  'a bundle whose .%s templates were never compiled is refused with the reason',
  async (extension) => {
    const template = `pages/home.${extension}`;
    const [{ bytes, index }] = await unpack(
      program({ 'pages/home.wxml': null, [template]: '<view/>' }),
    );

    expect(readPackage(bytes).code.modules).toHaveProperty([template]);
    delete index.code.modules[template];

    const earlier = zipSync({
      ...unzipSync(bytes),
      'bundle.json': Buffer.from(JSON.stringify(index)),
    });
    const error = await (async () => readPackage(earlier))().catch((thrown) => thrown);

    expect(error.message).toMatch(/Upload it again/);
    expect(noticeFor(error, containerWords('en'))).toMatch(/publishes a new version/);
  },
);
