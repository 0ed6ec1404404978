import type { Platform } from '@/server/core/platform';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { sampleIcon } from './sample-archive';
import type { Company } from './seed-people';
import { shipSample } from './ship-sample';
import { createStage } from './stage';

const showcases = [
  {
    sample: 'web',
    name: 'Sample Brewing Guide',
    kind: 'web',
    category: 'food',
    description: 'Sample data. A web bundle: plain HTML, CSS and JavaScript.',
  },
  {
    sample: 'receipt',
    name: 'Sample Parcel Receipt',
    kind: 'program',
    category: 'utilities',
    description: 'Sample data. Takes a signature with one of the superapp’s own components.',
  },
  {
    sample: 'reading-list',
    name: 'Sample Reading List',
    kind: 'program',
    category: 'education',
    description: 'Sample data. Written in Alipay’s dialect.',
  },
  {
    sample: 'bill-split',
    name: 'Sample Bill Split',
    kind: 'program',
    category: 'finance',
    description: 'Sample data. Written in the DLT dialect.',
  },
] as const;

/** One released version each, and no traffic but what people cause. */
export async function seedShowcases(platform: Platform, company: Company): Promise<void> {
  const stage = createStage(platform);
  const { teamId, cast } = company;
  const first = { version: '1.0.0', description: 'First release.', until: 'released' } as const;

  for (const { sample, ...listing } of showcases) {
    stage.daysAgo(30);

    const iconData = await sampleIcon(sample);
    const { appid } = await createProgram(stage, cast.developer.actor, {
      ...listing,
      teamId,
      iconData,
    });

    await shipSample(stage, company, { appid, sample }, first);
  }
}
