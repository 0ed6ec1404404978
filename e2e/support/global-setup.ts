import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { FullConfig } from '@playwright/test';
import { clusterLayout } from '@/server/entry/startup/postgres/cluster';
import { clearLeftover } from '@/server/entry/startup/postgres/leftover';
import { trustTestCertificate } from '@/server/testing/certificate';
import { ensureChromium } from './chromium';
import { startAtrium } from './server';

export default async function setUp(config: FullConfig) {
  process.env.ATRIUM_CHROMIUM = await ensureChromium();

  const scratch = await mkdtemp(join(tmpdir(), 'atrium-e2e-'));
  process.env.ATRIUM_E2E_SCRATCH = scratch;
  await trustTestCertificate(scratch);

  const shared = await startAtrium({ command: 'demo' }).catch(async (error) => {
    await removeScratch(scratch);
    throw error;
  });
  process.env.ATRIUM_E2E_URL = shared.url;
  process.env.ATRIUM_E2E_DATA = shared.dataDir;

  return async () => {
    await shared.stop();
    await removeScratch(scratch);

    const { outputDir } = config.projects[0];
    await mkdir(outputDir, { recursive: true });
    await writeFile(join(outputDir, 'shared-server.log'), shared.output());
  };
}

/** Specs kill servers on purpose, and a killed server's database runs on. */
async function removeScratch(scratch: string) {
  for (const name of await readdir(scratch)) {
    const { clusterDir, passwordFile } = clusterLayout(join(scratch, name, 'postgres'));

    if (existsSync(passwordFile)) {
      await clearLeftover(clusterDir, await readFile(passwordFile, 'utf8'));
    }
  }

  await rm(scratch, { recursive: true, force: true, maxRetries: 5 });
}
