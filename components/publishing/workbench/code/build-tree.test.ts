import { expect, test } from 'vitest';
import { buildTree } from './build-tree';

const drawn = (entry) => (entry.entries ? entry.entries.flatMap(drawn) : [entry.path]);

test('the tree draws files in the order that the keys step through them', () => {
  const paths = ['app.js', 'lib.js', 'lib/a/b.js', 'lib/c.js', 'lib/d/e.js', 'manifest.json'];
  const root = buildTree(paths.map((path) => ({ path })));

  expect(drawn(root)).toEqual(paths);
  expect(root.entries).toMatchObject([{}, {}, { path: 'lib/', count: 3 }, {}]);
});
