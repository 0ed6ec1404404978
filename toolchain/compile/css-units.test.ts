import { expect, test } from 'vitest';
import { compileUnits, resolveCompiledUnits, resolveUnits } from './css-units';

const display = { width: 375, hairline: 1 };

test.each([
  ['750rpx 100rpx 33rpx -33rpx', '375px 50px 16px -17px'],
  ['0rpx 1rpx .1rpx', '0px 1px 1px'],
  ['calc(100vh - 250rpx)', 'calc(100cqh - 125px)'],
  ['url(a-1rpx.png) "2rpx" var(--gap-3rpx)', 'url(a-1rpx.png) "2rpx" var(--gap-3rpx)'],
])('%s is %s, in a style sheet and in an attribute', (value, expected) => {
  expect(resolveCompiledUnits(compileUnits(value), display)).toBe(expected);
  expect(resolveUnits(value, display)).toBe(expected);
});

test('a compiled length is valid CSS for a container that does not round it', () => {
  expect(compileUnits('750rpx -7.5rpx').replace(/\/\*.*?\*\//g, '')).toBe('100vw -1vw');
});
