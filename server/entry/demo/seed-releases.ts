import type { Platform } from '@/server/core/platform';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { profiles } from './sample-profiles';
import type { Company } from './seed-people';
import { seedTraffic } from './seed-traffic';
import { type Shipment, shipSample } from './ship-sample';
import { createStage, type Stage } from './stage';

type Story = {
  name: string;
  description: string;
  traffic: Parameters<typeof seedTraffic>[2];
  history: (Omit<Shipment, 'until'> & { daysAgo: number })[];
};

const first = { daysAgo: 61, version: '1.0.0', description: 'First release.' };

const stories: Story[] = [
  {
    name: 'Sample Tea Club',
    description: 'Sample data. Shows a staged release that rises on a schedule.',
    traffic: { profile: profiles.club, devices: 1400 },
    history: [
      first,
      {
        daysAgo: 4.5,
        version: '1.2.0',
        description: 'Starts faster.',
        stage: { percent: 20, schedule: { steps: [40, 70, 100], hours: 72 } },
      },
    ],
  },
  {
    name: 'Sample Tea Delivery',
    description: 'Sample data. Shows a staged release that the health gate has halted.',
    traffic: { profile: profiles.delivery, devices: 1000, shoppingDays: 7 },
    history: [
      first,
      { daysAgo: 2.5, version: '1.1.0', description: 'Reworks the cart.', stage: { percent: 25 } },
    ],
  },
];

async function tell(stage: Stage, company: Company, { traffic, history, ...listing }: Story) {
  const { superappId, teamId, cast } = company;

  stage.daysAgo(62);
  const { appid } = await createProgram(stage, cast.developer.actor, {
    ...listing,
    teamId,
    category: 'shopping',
  });
  const program = { superappId, appid, sample: 'shop' as const };

  for (const { daysAgo, ...shipment } of history) {
    stage.daysAgo(daysAgo);
    await shipSample(stage, company, program, { ...shipment, until: 'released' });
  }
  await seedTraffic(stage, program, traffic);
}

/** These have programs of their own, so that the shop and the game stay free for scripts to ship to. */
export async function seedStagedReleases(platform: Platform, company: Company): Promise<void> {
  const stage = createStage(platform);
  for (const story of stories) await tell(stage, company, story);
}
