import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { strToU8, zipSync } from 'fflate';
import { seedPeople } from '@/server/entry/demo/seed-people';
import { createStage } from '@/server/entry/demo/stage';
import { readEvidence } from '@/server/publishing/evidence/read-evidence';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { getVersion } from '@/server/publishing/versions/read-versions';
import { uploadVersion } from '@/server/publishing/versions/upload-version';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { withInstallation } from './support/installation';
import { millisecondsOf } from './support/measure';

const pageCount = 20;

/** Each page reads storage, makes a request, lists 30 rows that can be tapped, and links to the next. */
function programOf(run: number): Buffer {
  const pages = Array.from({ length: pageCount }, (_, index) => `pages/page${index}/index`);
  const files: Record<string, string> = {
    'app.json': JSON.stringify({ pages }),
    'app.js': 'App({ onLaunch() { wx.login({}); } });',
    'app.wxss': '.row { padding: 24rpx; border-bottom: 1px solid #ddd; }',
  };

  for (const [index, page] of pages.entries()) {
    files[`${page}.js`] = `Page({
      onLoad() {
        this.setData({ rows: Array.from({ length: 30 }, (_, n) => n), seen: wx.getStorageSync('seen') });
        wx.request({ url: 'https://api.example.com/rows/${index}' });
      },
      pick(event) { this.setData({ picked: event.currentTarget.dataset.row }); },
    });`;
    files[`${page}.wxml`] = `<view>Run ${run}, page ${index}: {{picked}}</view>
      <navigator url="/${pages[(index + 1) % pageCount]}">Next</navigator>
      <view class="row" wx:for="{{rows}}" data-row="{{item}}" bindtap="pick">Row {{item}}</view>`;
  }

  const entries = Object.entries(files).map(([path, text]) => [path, strToU8(text)]);
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}

async function until(condition: () => Promise<boolean>): Promise<void> {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 3000) throw new Error('The job did not end within five minutes.');
    await sleep(100);
  }
}

/** From the submission to the stored report, through the queue of a running server. */
export default function run() {
  return withInstallation(async ({ platform, serve }) => {
    const { teamId, cast } = await seedPeople(createStage(platform));
    const { actor } = cast.developer;
    const { appid } = await createProgram(platform, actor, { teamId, name: 'Twenty pages' });
    await serve();

    for (const number of [1, 2, 3]) {
      const upload = { appid, version: `1.0.${number}`, archive: Readable.from(programOf(number)) };
      const { id: versionId } = await uploadVersion(platform, actor, upload);
      await until(
        async () => (await getVersion(platform, actor, { versionId })).status !== 'checking',
      );

      const elapsed = await millisecondsOf(async () => {
        await submitVersion(platform, actor, { versionId });
        await until(async () => (await readEvidence(platform.db, versionId)).status === 'done');
      });

      const { report } = await readEvidence(platform.db, versionId);
      const shown = report?.pages.filter((page) => page.rendered && page.screenshot).length;
      if (shown !== pageCount)
        throw new Error(`Only ${shown} pages: ${JSON.stringify(report?.checks)}`);

      console.log(
        `Evidence for ${pageCount} pages: ${(elapsed / 1000).toFixed(1)} s (aim: under 30)`,
      );
    }
  });
}
