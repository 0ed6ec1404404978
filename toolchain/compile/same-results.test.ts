import { expect, test } from 'vitest';
import { compareModules } from '../testing/oracles/compare-modules';
import { compareStyles } from '../testing/oracles/compare-styles';
import { compareTemplates } from '../testing/oracles/compare-templates';
import { moduleGenerators } from '../testing/oracles/generate-modules';
import { canRunWechatCompilers } from '../testing/oracles/wechat-compilers';

test('generated templates give the trees that wcc gives', async ({ skip }) => {
  skip(!canRunWechatCompilers(), 'wcc does not run on this machine');

  expect(await compareTemplates('fast', 60)).toEqual({ compared: 60, differences: [] });
});

test('generated style sheets give the rules that wcsc gives', async ({ skip }) => {
  skip(!canRunWechatCompilers(), 'wcsc does not run on this machine');

  expect(await compareStyles('fast', 60)).toEqual({ compared: 60, differences: [] });
});

test.each(Object.entries(moduleGenerators))(
  'generated %s load as in Node.js',
  async (_kind, generate) => {
    const { compared, differences } = await compareModules(generate, 'fast', 60);

    expect(differences).toEqual([]);
    expect(compared).toBeGreaterThan(25);
  },
);
