import { connect } from '@/server/core/db/connect';
import { perPlatform } from '@/server/core/platform';

/** Connections of their own, so that however many events come, they take none from logins or payments. */
export const eventsDbOf = perPlatform((platform) => {
  const db = connect(platform.databaseUrl, 3, platform.settings.databaseTimeoutSeconds);

  platform.onClose(() => db.$client.end({ timeout: 5 }));
  return db;
});
