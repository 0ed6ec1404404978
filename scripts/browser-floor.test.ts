import { expect, test } from 'vitest';
import { findTooNew } from './browser-floor.mjs';

test.each([
  ['a.js', 'element.checkVisibility()', '.checkVisibility(), which ios 16.4'],
  ['a.js', 'list.toSorted()', '.toSorted(), which chrome 105'],
  ['a.js', 'AbortSignal.any([])', 'AbortSignal.any, which ios 16.4'],
  ['a.js', 'Promise.withResolvers()', 'Promise.withResolvers, which ios 16.4'],
  ['a.js', 'new URLPattern("")', 'URLPattern, which ios 16.4'],
  ['a.js', 'requestIdleCallback(work)', 'requestIdleCallback, which ios 16.4'],
  ['a.css', 'a { color: color-mix(in srgb, red, blue) }', 'color-mix(), which chrome 105'],
  ['a.css', 'a { field-sizing: content }', 'field-sizing, which ios 16.4'],
  ['a.css', 'a { grid-template-columns: subgrid }', 'grid-template-columns: subgrid, which chrome'],
  ['a.css', 'a:popover-open { top: 0 }', ':popover-open, which ios 16.4'],
  ['a.css', '@starting-style { a { top: 0 } }', '@starting-style, which ios 16.4'],
])('what the oldest engines lack is named: %s %s', (name, text, sentence) => {
  expect(findTooNew(name, text)[0]).toContain(`${name} uses ${sentence}`);
});

test.each([
  ['a.js', 'Promise.any([]); AbortSignal.timeout(1); list.at(-1); new OffscreenCanvas(1, 1)'],
  ['a.js', 'element.checkVisibility?.(); "checkVisibility()"'],
  ['a.js', 'class Range { union() {} } range.union()'],
  ['a.css', 'a:has(b) { height: 100cqh; cursor: pointer }'],
])('what they have, or what is allowed for, passes: %s %s', (name, text) => {
  expect(findTooNew(name, text)).toEqual([]);
});
