import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { openPlatform, type Platform } from '@/server/core/platform';
import type { Settings } from '@/server/core/settings';
import { registries } from '@/server/entry/registries/registries';
import { findRunningDatabase } from './find-running-database';
import { openDatabase } from './open-database';
import { Teardown } from './teardown';

/* For commands that work on an installation whether or not it is being served. */

/** Joins the database, or starts the embedded one for as long as the work takes. */
export async function withDatabase<Result>(
  settings: Settings,
  work: (databaseUrl: string) => Promise<Result>,
  { mayCreate = false } = {},
): Promise<Result> {
  const { databaseUrl, dataDir } = settings;
  if (!databaseUrl && !mayCreate && !existsSync(join(dataDir, 'postgres'))) {
    throw new Error(
      `There is no installation in ${dataDir}. Name its folder with --data, or set DATABASE_URL.`,
    );
  }

  const teardown = new Teardown();
  try {
    const running = databaseUrl ? undefined : await findRunningDatabase(dataDir);
    return await work(running ?? (await openDatabase(settings, teardown)).url);
  } finally {
    await teardown.run();
  }
}

export function withPlatform<Result>(
  settings: Settings,
  work: (platform: Platform) => Promise<Result>,
) {
  return withDatabase(settings, async (databaseUrl) => {
    // A backup's queries take as long as there is data.
    const platform = await openPlatform(
      { ...settings, databaseTimeoutSeconds: 0 },
      databaseUrl,
      registries,
    );

    return work(platform).finally(platform.close);
  });
}
