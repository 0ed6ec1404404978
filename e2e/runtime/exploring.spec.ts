import { join } from 'node:path';
import { expect } from '@playwright/test';
import { runPages } from '@/runtime/headless/run-pages';
import { packageRoot } from '@/server/package-root';
import { test } from './support/stage';

/** The calls that a reviewer is shown, for each page. */
async function callsOf(stage, files) {
  await stage.open(files);

  const { facts, folder: packageDir } = stage;
  const runtimeDir = join(packageRoot, 'dist', 'runtime');
  const { pages } = await runPages({ facts, packageDir, runtimeDir }, { explore: true });

  return Object.fromEntries(
    pages.map(({ path, conduct }) => [path, conduct.calls.map(({ name }) => name)]),
  );
}

test('a web bundle is not credited with the buttons of the bar around it', async ({ stage }) => {
  const html = '<button onclick="wx.vibrateShort({})">Buzz</button>';

  expect(await callsOf(stage, { 'manifest.json': {}, 'index.html': html })).toEqual({
    'index.html': ['vibrateShort'],
  });
});

test('a plug-in is not credited with the links of the host that shows it', async ({ stage }) => {
  const calls = await callsOf(stage, {
    'plugin.json': { publicComponents: { badge: 'badge' }, pages: { about: 'about' } },
    'badge.js': "Component({ methods: { keep() { wx.setStorageSync('a', 1); } } });",
    'badge.wxml': '<view bindtap="keep">Badge</view>',
    'about.js': 'Page({});',
    'about.wxml': '<view>About</view>',
  });

  expect(calls).toEqual({ 'plugin-showcase': ['setStorageSync'], about: [] });
});

test('a game is also started from each independent subpackage', async ({ stage }) => {
  const draws = "wx.createCanvas().getContext('2d').fillRect(0, 0, 99, 99);";
  const calls = await callsOf(stage, {
    'game.json': { subpackages: [{ name: 'solo', root: 'solo.js', independent: true }] },
    'game.js': draws,
    'solo.js': `${draws} wx.vibrateShort({});`,
  });

  expect(calls).toEqual({
    'game.js': ['createCanvas'],
    'solo.js': ['createCanvas', 'vibrateShort'],
  });
});
