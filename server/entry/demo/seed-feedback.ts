import { mintUserToken } from '@/examples/superapp-backend/atrium-protocol.mjs';
import type { Platform } from '@/server/core/platform';
import { complain, rateProgram } from '@/server/devices/feedback/give-feedback';
import type { DemoFile } from '@/server/tenancy/accounts/demo-file';
import { createStage } from './stage';

const sampleRatings = [
  ['shop', 5, 'Sample rating: ordering takes a minute.'],
  ['shop', 4, ''],
  ['shop', 5, ''],
  ['shop', 2, 'Sample rating: the cart was empty when I came back.'],
  ['shop', 4, 'Sample rating: more green teas, please.'],
  ['game', 5, ''],
  ['game', 3, 'Sample rating: it gets hard too soon.'],
] as const;

export async function seedFeedback(
  platform: Platform,
  { superapp, programs }: Pick<DemoFile, 'superapp' | 'programs'>,
) {
  const stage = createStage(platform);
  const keys = { superappId: superapp.id, userTokenSecret: superapp.userTokenSecret };
  const user = (number: number) => ({
    type: 'device' as const,
    userToken: mintUserToken(keys, `sample-rater-${number}`),
  });

  for (const [number, [sample, stars, text]] of sampleRatings.entries()) {
    stage.daysAgo(15 - 2 * number);
    await rateProgram(stage, user(number), { appid: programs[sample].appid, stars, text });
  }

  const text = 'Sample complaint: I was charged twice for one item.';
  stage.daysAgo(0.3);
  await complain(stage, user(0), { appid: programs.game.appid, category: 'payment', text });
}
