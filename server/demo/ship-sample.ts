import { releaseVersion } from '@/server/releases/release-version';
import { checkVersion } from '@/server/versions/check-version';
import { approveVersion, rejectVersion } from '@/server/versions/decide-version';
import { submitVersion } from '@/server/versions/submit-version';
import { uploadVersion } from '@/server/versions/upload-version';
import { type Edits, type Sample, sampleArchive } from './sample-archive';
import type { Company } from './seed-people';
import type { Stage } from './stage';

export interface Shipment {
  version: string;
  description: string;
  /** How far it goes. */
  until: 'checked' | 'submitted' | { rejected: string } | 'released';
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
  await submitVersion(stage, developer.actor, { versionId, note: `Sample note: ${description}` });
  if (until === 'submitted') return;

  stage.minutesLater(190);
  if (until !== 'released') {
    await rejectVersion(stage, reviewer.actor, { versionId, reason: until.rejected });
    return;
  }
  await approveVersion(stage, reviewer.actor, { versionId });

  stage.minutesLater(45);
  await releaseVersion(stage, developer.actor, { versionId, ...staging });
}
