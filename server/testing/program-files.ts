import { strToU8, zipSync } from 'fflate';

/** The smallest program that passes the checks. Objects among the files become JSON. */
export function programFiles(files = {}) {
  return {
    'app.json': { pages: ['pages/home/home'] },
    'app.js': 'App({});',
    'pages/home/home.js': 'Page({});',
    'pages/home/home.wxml': '<view>Home</view>',
    ...files,
  };
}

export function zipOf(files) {
  const entries = Object.entries(files).map(([path, content]) => [
    path,
    content instanceof Uint8Array
      ? content
      : strToU8(typeof content === 'string' ? content : JSON.stringify(content)),
  ]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { mtime: new Date(2020, 0, 1) }));
}
