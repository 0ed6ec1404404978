import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import type { Platform } from '@/server/core/platform';
import { readSettings, type SettingFlags, type Settings } from '@/server/core/settings';
import { type DemoFile, readDemoFile, writeDemoFile } from '@/server/tenancy/accounts/demo-file';
import { needsSetup } from '@/server/tenancy/accounts/first-run';
import { inProcessToolchain } from '@/toolchain/in-process';
import { runExampleBackends } from './example-backends';
import { seedDemo } from './seed-demo';
import { seedSales } from './seed-sales';

/** Takes no database, key or address from the environment, which may describe a real installation. */
export function demoSettings(
  { ATRIUM_PORT, ATRIUM_LOG_LEVEL }: Record<string, string | undefined>,
  flags: Pick<SettingFlags, 'port' | 'data'>,
): Settings {
  return { ...readSettings({ ATRIUM_PORT, ATRIUM_LOG_LEVEL }, flags), demo: true };
}

async function seedAfresh(platform: Platform): Promise<DemoFile> {
  const { db, settings } = platform;
  const unfinished = join(settings.dataDir, 'demo.unfinished');

  if (existsSync(unfinished)) {
    await db.execute(sql`truncate people, superapps, audit_log cascade`);
  } else if (!(await needsSetup(db))) {
    throw new Error(
      `${settings.dataDir} holds an installation that is not the demo. Choose another folder with --data.`,
    );
  }

  await writeFile(unfinished, '');
  const demo = await seedDemo({ ...platform, toolchain: inProcessToolchain });
  await writeDemoFile(settings.dataDir, demo);
  await rm(unfinished);
  return demo;
}

/** Seeds a new folder. A later start keeps what people did, and only brings the addresses up to date. */
export async function prepareDemo(platform: Platform): Promise<void> {
  const { dataDir, publicUrl } = platform.settings;
  const known = await readDemoFile(dataDir);
  const seeded = known ?? (await seedAfresh(platform));

  const demo = await runExampleBackends(platform, { ...seeded, url: publicUrl });
  await writeDemoFile(dataDir, demo);
  if (!known) await seedSales(platform, demo);
}
