import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { afterAll, expect } from 'vitest';
import { prepareRestore } from '@/server/admin/backup/restore-backup';
import { getCrash, listCrashes } from '@/server/analytics/crashes/manage-crashes';
import { getSummary } from '@/server/analytics/usage/read-summary';
import { programReports, superappReports } from '@/server/analytics/usage/reports';
import { openPlatform } from '@/server/core/platform';
import { readSettings } from '@/server/core/settings';
import { createGateway } from '@/server/entry/gateway/create-gateway';
import { registries } from '@/server/entry/registries/registries';
import { at, emptyInstallation } from '@/server/testing/installations';

/*
 * sample-400-days.zip is a backup that commit 390cd2e wrote, all of it sample data. A seeded stream
 * went through that release's device API for 400 days of a moved clock, with its expiry running: two
 * programs and a plug-in, three versions, two containers and platforms, late and repeated batches,
 * crashes whose launch was withheld, and a last event from a clock two days fast. Its expected.json
 * has the `batches`, and the `answers` that the release's own reports gave at `now`.
 */
const files = unzipSync(await readFile(join(import.meta.dirname, 'sample-400-days.zip')));

export const old = JSON.parse(Buffer.from(files['expected.json']).toString());

/** Restores it, with the clock stopped where it was. Nothing has been carried over yet. */
export async function restoreOldInstallation(given) {
  const backup = at('old-backup');
  for (const [path, bytes] of Object.entries(files)) {
    await mkdir(dirname(join(backup, path)), { recursive: true });
    await writeFile(join(backup, path), bytes);
  }

  const env = { ...(await emptyInstallation('old-data')), ...given };
  const settings = readSettings({ ATRIUM_LOG_LEVEL: 'silent', ...env });
  await (await prepareRestore(settings, backup))(env.DATABASE_URL);

  let { now } = old;
  const clock = {
    now: () => new Date(now),
    advance(milliseconds) {
      now += milliseconds;
    },
  };
  const platform = await openPlatform(settings, env.DATABASE_URL, registries, { clock });
  const gateway = await createGateway(platform, { forceCloseConnections: true });
  settings.publicUrl = await gateway.listen({ host: '127.0.0.1', port: 0 });
  platform.onClose(() => gateway.close());
  afterAll(() => platform.close());

  return { platform, clock, env };
}

export async function hasOldTables({ db }) {
  const [{ name }] = await db.$client`select to_regclass('analytics_rollups') as name`;
  return name !== null;
}

/** That release left the order of ties to chance, and ranked by a plain rate. */
const unordered = ['spread', 'installed', 'rankings', 'crash'];

function inOneOrder(_key, value) {
  const nameOf = (row) => row.appid ?? row.name ?? row.version;
  return Array.isArray(value) && value.every((row) => row && nameOf(row))
    ? value.toSorted((a, b) => nameOf(a).localeCompare(nameOf(b)))
    : value;
}

/** An answer may have gained fields. */
export async function expectOldAnswers(platform) {
  const reports = { program: programReports, superapp: superappReports };
  const others = { summary: getSummary, crashes: listCrashes, crash: getCrash };

  for (const { name, input, answer } of old.answers) {
    const [kind, report] = name.split('.');
    const given = await (others[name] ?? reports[kind][report])(platform, old.admin, input);
    const asJson = (value) =>
      JSON.parse(
        JSON.stringify(value, unordered.includes(report ?? name) ? inOneOrder : undefined),
      );

    expect.soft(asJson(given), `${name} ${JSON.stringify(input)}`).toMatchObject(asJson(answer));
  }
}
