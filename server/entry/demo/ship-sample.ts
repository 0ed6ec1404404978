import { releaseVersion } from '@/server/publishing/releases/release-version';
import { approveVersion } from '@/server/publishing/submissions/decide-version';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { checkVersion } from '@/server/publishing/versions/check-version';
import { getVersion } from '@/server/publishing/versions/read-versions';
import { uploadVersion } from '@/server/publishing/versions/upload-version';
import { addComment } from '@/server/publishing/workbench/comments';
import { rejectRequest } from '@/server/workflow/review/settle-request';
import { type Edits, type Sample, sampleArchive } from './sample-archive';
import type { Company } from './seed-people';
import type { Stage } from './stage';

export interface Shipment {
  version: string;
  description: string;
  /** How far it goes. */
  until: 'checked' | 'submitted' | { rejected: string; comment?: string } | 'released';
  edits?: Edits;
  /** Releases it to some devices only. */
  stage?: Omit<Parameters<typeof releaseVersion>[2], 'versionId'>;
}

/** Takes one version along the path that people take it. */
export async function shipSample(
  stage: Stage,
  { cast: { developer, reviewer } }: Company,
  { appid, sample, backendUrl }: { appid: string; sample: Sample; backendUrl?: string },
  { version, description, until, edits, stage: staging }: Shipment,
): Promise<void> {
  const entry = sample === 'game' ? 'game.js' : 'app.js';
  const archive = await sampleArchive(sample, {
    [entry]: (text) => `${text}\nconsole.info('Sample version ${version}');\n`,
    'lib/config.js': (text) =>
      backendUrl ? text.replace('https://api.example.com', backendUrl) : text,
    ...edits,
  });

  const upload = { appid, version, description, archive };
  const { id: versionId } = await uploadVersion(stage, developer.actor, upload);
  await checkVersion(stage, { versionId });
  if (until === 'checked') return;

  stage.minutesLater(12);
  const { requestId } = await submitVersion(stage, developer.actor, {
    versionId,
    note: `Sample note: ${description}`,
    testAccount: 'Sample account: any user of the sample superapp',
  });
  if (until === 'submitted') return;

  stage.minutesLater(190);
  if (until !== 'released') {
    const { rejected: reason, comment } = until;
    const { findings } = await getVersion(stage, reviewer.actor, { versionId });
    const { file, line } = findings.find(({ severity }) => severity === 'warning') ?? {};

    if (comment && file && line) {
      const anchor = { kind: 'line', file, line } as const;
      await addComment(stage, reviewer.actor, { requestId, anchor, body: comment });
    }
    await rejectRequest(stage, reviewer.actor, { requestId, reason, reasons: ['@insecure'] });
    return;
  }
  await approveVersion(stage, reviewer.actor, { versionId });

  stage.minutesLater(45);
  await releaseVersion(stage, developer.actor, { versionId, ...staging });
}
