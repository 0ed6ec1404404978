import { Readable } from 'node:stream';
import { releaseVersion } from '@/server/publishing/releases/release-version';
import { approveVersion } from '@/server/publishing/submissions/decide-version';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { checkVersion } from '@/server/publishing/versions/check-version';
import { uploadVersion } from '@/server/publishing/versions/upload-version';
import { programFiles, zipOf } from './program-files';

const steps = ['checking', 'ready', 'in_review', 'approved', 'live'];

/** Takes a new version of the tenant's program as far as `until`, and returns its id. */
export async function addVersion(platform, tenant, version, until = 'ready', files = {}) {
  const reaches = (step) => steps.indexOf(until) >= steps.indexOf(step);
  const { appid, developer, reviewer } = tenant;

  const home = { 'pages/home/home.wxml': `<view>${version}</view>` };
  const archive = Readable.from(
    zipOf('plugin.json' in files ? files : programFiles({ ...home, ...files })),
  );
  const { id: versionId } = await uploadVersion(platform, developer, { appid, version, archive });

  if (reaches('ready')) await checkVersion(platform, { versionId });
  if (reaches('in_review')) await submitVersion(platform, developer, { versionId });
  if (reaches('approved')) await approveVersion(platform, reviewer, { versionId });
  if (reaches('live')) await releaseVersion(platform, developer, { versionId });
  return versionId;
}
