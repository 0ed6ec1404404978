import { describe, expect, test } from 'vitest';
import { compareModules } from '../testing/oracles/compare-modules';
import { compareStyles } from '../testing/oracles/compare-styles';
import { compareTemplates } from '../testing/oracles/compare-templates';
import { moduleGenerators } from '../testing/oracles/generate-modules';

const seeds = Array.from({ length: 10 }, (_item, index) => `soak${index}`);

// Unlike the fast tier, this one fails where WeChat's compilers do not run.
describe.each(seeds)('from the seed %s', { timeout: 180_000 }, (seed) => {
  test('200 templates give the trees that wcc gives', async () => {
    expect(await compareTemplates(seed, 200)).toEqual({ compared: 200, differences: [] });
  });

  test('200 style sheets give the rules that wcsc gives', async () => {
    expect(await compareStyles(seed, 200)).toEqual({ compared: 200, differences: [] });
  });

  test.each(Object.entries(moduleGenerators))('%s load as in Node.js', async (_kind, generate) => {
    const { compared, differences } = await compareModules(generate, seed, 200);

    expect(differences).toEqual([]);
    expect(compared).toBeGreaterThan(90);
  });
});
