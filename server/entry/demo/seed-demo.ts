import { createFunnel } from '@/server/analytics/explore/saved-funnels';
import type { Platform } from '@/server/core/platform';
import { updateListing } from '@/server/publishing/listings/update-listing';
import type { DemoFile } from '@/server/tenancy/accounts/demo-file';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { type Seller, sampleIcon } from './sample-archive';
import { sampleFunnel } from './sample-details';
import { profiles } from './sample-profiles';
import { seedFeedback } from './seed-feedback';
import {
  seedBackendAddress,
  seedProgramKeys,
  seedShopPolicy,
  seedSuperappKeys,
} from './seed-integration';
import { enablePayment, seedSeller } from './seed-payments';
import { type Company, seedApplicant, seedPeople } from './seed-people';
import { seedPlugins } from './seed-plugins';
import { seedStagedReleases } from './seed-releases';
import { seedShowcases } from './seed-showcases';
import { seedTraffic } from './seed-traffic';
import { type Shipment, shipSample } from './ship-sample';
import { createStage, type Stage } from './stage';

const listings = {
  shop: {
    name: 'Sample Tea Shop',
    kind: 'program',
    category: 'shopping',
    description: 'Sample data. A small shop with a catalog, a cart and an order list.',
  },
  game: {
    name: 'Sample Catch Game',
    kind: 'game',
    category: 'games',
    description: 'Sample data. A canvas game that is played with one finger.',
  },
} as const;

/** Oldest first. */
const history: (Shipment & { sample: Seller; daysAgo: number })[] = [
  {
    sample: 'shop',
    daysAgo: 62,
    version: '1.0.0',
    description: 'First release.',
    until: 'released',
  },
  {
    sample: 'game',
    daysAgo: 61,
    version: '1.0.0',
    description: 'First release.',
    until: 'released',
  },
  {
    sample: 'shop',
    daysAgo: 24,
    version: '1.1.0',
    description: 'Adds promotions.',
    until: {
      rejected: 'Sample reason: promotions are loaded as code. Send them as data instead.',
      comment: 'Sample comment: this runs whatever the server sends.',
    },
    edits: { 'app.js': (text) => `${text}\nconst applyPromotion = (rule) => eval(rule);\n` },
  },
  {
    sample: 'shop',
    daysAgo: 21,
    version: '1.1.1',
    description: 'Promotions are now plain data.',
    until: 'released',
  },
  {
    sample: 'game',
    daysAgo: 2,
    version: '1.1.0',
    description: 'Moves the drawing code.',
    until: 'checked',
    edits: { 'draw.js': (text) => `${text}\nfunction unfinished( {\n` },
  },
  {
    sample: 'shop',
    daysAgo: 0.8,
    version: '1.2.0',
    description: 'Scans gift cards with the camera.',
    until: 'submitted',
    edits: { 'app.js': (text) => `${text}\nconst scanGiftCard = () => wx.scanCode({});\n` },
  },
];

async function createSample(stage: Stage, company: Company, sample: Seller) {
  const { teamId, cast } = company;
  const program = await createProgram(stage, cast.developer.actor, {
    ...listings[sample],
    teamId,
    ageRating: '4+',
    languages: ['en'],
    iconData: await sampleIcon(sample),
  });
  return {
    ...(await seedProgramKeys(stage, company, program)),
    ...(await seedSeller(stage, company, program.appid, sample)),
  };
}

async function seedHistory(
  stage: Stage,
  company: Company,
  programs: Record<Seller, { appid: string }>,
) {
  for (const { sample, daysAgo, ...shipment } of history) {
    stage.daysAgo(daysAgo);
    await shipSample(stage, company, { ...programs[sample], sample }, shipment);
  }

  const { superappId } = company;
  for (const [sample, traffic] of [
    ['shop', { devices: 900, anonymousShare: 0.12, shoppingDays: 30 }],
    ['game', { devices: 400, anonymousShare: 0.3 }],
  ] as const) {
    const { appid } = programs[sample];
    await seedTraffic(stage, { superappId, appid }, { profile: profiles[sample], ...traffic });
  }

  const { appid } = programs.shop;
  await createFunnel(stage, company.cast.analyst.actor, { appid, ...sampleFunnel });
}

/** Everything is made by the domain functions that the console calls, in the name of sample people. */
export async function seedDemo(platform: Platform): Promise<DemoFile> {
  const stage = createStage(platform);

  stage.daysAgo(64);
  const company = await seedPeople(stage);

  stage.daysAgo(63);
  const superapp = await seedSuperappKeys(stage, company);
  await enablePayment(stage, company);
  const shop = await createSample(stage, company, 'shop');
  const programs = {
    shop: {
      ...shop,
      backendUrl: await seedBackendAddress(stage, company, 'shop'),
      templateId: await seedShopPolicy(stage, company, shop.appid),
    },
    game: {
      ...(await createSample(stage, company, 'game')),
      backendUrl: await seedBackendAddress(stage, company, 'game'),
    },
  };

  // Side by side, each on a clock of its own: one's checks run while the other's traffic is counted.
  await Promise.all([
    seedHistory(stage, company, programs),
    seedStagedReleases(platform, company),
    seedShowcases(platform, company),
    seedPlugins(platform, company),
  ]);

  await seedFeedback(platform, { superapp, programs });

  stage.daysAgo(0.3);
  await updateListing(stage, company.cast.developer.actor, {
    appid: programs.game.appid,
    description: 'Sample data. Catch what falls, with one finger. This change waits for review.',
  });

  stage.daysAgo(0.2);
  await seedApplicant(stage, company);

  const people = Object.entries(company.cast).map(([role, person]) => [role, person.credentials]);
  return {
    url: platform.settings.publicUrl,
    superapp,
    team: { id: company.teamId },
    people: Object.fromEntries(people),
    programs,
  };
}
