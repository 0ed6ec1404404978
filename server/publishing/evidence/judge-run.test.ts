import { expect, test } from 'vitest';
import { judgePages } from './judge-run';

function judgeBlank(absent) {
  const pages = [{ path: 'pages/a/a', rendered: false, errors: [], absent }];

  return judgePages({ pages, scan: { files: ['pages/a/a.js'] } });
}

test('a blank page is reported on its script, with what it lacked', () => {
  const absent = [
    { kind: 'stored', name: 'cart' },
    { kind: 'address', name: 'https://api.example.com/list' },
  ];

  expect(judgeBlank(absent)).toMatchObject([
    { file: 'pages/a/a.js', message: expect.stringContaining('https://api.example.com/list') },
    { file: 'pages/a/a.js', message: expect.stringContaining('has written yet: cart') },
  ]);
});

test.for([[[]], [undefined]])(
  'a blank page with no known cause is still reported (%#)',
  ([absent]) => {
    expect(judgeBlank(absent)).toMatchObject([{ code: 'pageBlank', file: 'pages/a/a.js' }]);
  },
);
