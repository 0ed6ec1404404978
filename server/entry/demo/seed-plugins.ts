import type { Platform } from '@/server/core/platform';
import { requestPlugin } from '@/server/publishing/plugins/grant-use';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { approveRequest } from '@/server/workflow/review/settle-request';
import { usingPlugin } from './sample-archive';
import type { Company } from './seed-people';
import { shipSample } from './ship-sample';
import { createStage } from './stage';

const sample = 'stamp-card';
const first = { version: '1.0.0', description: 'First release.', until: 'released' } as const;

export async function seedPlugins(platform: Platform, company: Company): Promise<void> {
  const stage = createStage(platform);
  const { teamId, cast } = company;
  const developer = cast.developer.actor;

  stage.daysAgo(9);
  const { appid: pluginId } = await createProgram(stage, developer, {
    teamId,
    kind: 'plugin',
    name: 'Sample Stamp Card',
    description: 'Sample data. A loyalty card with a page of its own, for any program to show.',
  });
  await shipSample(stage, company, { appid: pluginId, sample }, first);

  stage.daysAgo(8);
  const { appid } = await createProgram(stage, developer, {
    teamId,
    name: 'Sample Tea Counter',
    category: 'shopping',
    description: 'Sample data. Its loyalty card is a plug-in.',
  });
  const reason = 'Sample reason: to reward regular customers.';
  const { requestId } = await requestPlugin(stage, developer, { appid, pluginId, reason });

  await approveRequest(stage, cast.admin.actor, { requestId });
  await shipSample(stage, company, { appid, sample }, { ...first, edits: usingPlugin(pluginId) });
}
