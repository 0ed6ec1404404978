import { Readable } from 'node:stream';
import { strToU8, zipSync } from 'fflate';
import { releaseVersion } from '@/server/releases/release-version';
import { checkVersion } from '@/server/versions/check-version';
import { approveVersion } from '@/server/versions/decide-version';
import { submitVersion } from '@/server/versions/submit-version';
import { uploadVersion } from '@/server/versions/upload-version';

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

const steps = ['checking', 'ready', 'in_review', 'approved', 'live'];

/** Takes a new version of the tenant's program as far as `until`, and returns its id. */
export async function addVersion(platform, tenant, version, until = 'ready', files = {}) {
  const reaches = (step) => steps.indexOf(until) >= steps.indexOf(step);
  const { appid, developer, reviewer } = tenant;

  const home = { 'pages/home/home.wxml': `<view>${version}</view>` };
  const archive = Readable.from(zipOf(programFiles({ ...home, ...files })));
  const { id: versionId } = await uploadVersion(platform, developer, { appid, version, archive });

  if (reaches('ready')) await checkVersion(platform, { versionId });
  if (reaches('in_review')) await submitVersion(platform, developer, { versionId });
  if (reaches('approved')) await approveVersion(platform, reviewer, { versionId });
  if (reaches('live')) await releaseVersion(platform, developer, { versionId });
  return versionId;
}
