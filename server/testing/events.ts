import { openStore } from '@/server/analytics/usage/open-store';
import { settleEvents } from '@/server/analytics/usage/settle-events';
import { post } from './device-events';

export { crashOf, during, launch, post } from './device-events';

/** Does at once what the server does within a second or two. */
export async function settle(platform) {
  await settleEvents(platform, await openStore(platform));
}

/** The same as `post`, and then every report has the batch. */
export async function report(platform, program, events, fields = {}) {
  const reply = await post(platform, program, events, fields);
  await settle(platform);
  return reply;
}
