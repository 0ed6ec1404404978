import { randomBytes } from 'node:crypto';
import { readdir, utimes, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { shelves } from '@/server/core/blobs/blob-store';
import { after, DAY } from '@/server/core/clock';
import { sampleIcon } from '@/server/entry/demo/sample-archive';
import { gatherEvidence } from '@/server/publishing/evidence/gather-evidence';
import { updateListing } from '@/server/publishing/listings/update-listing';
import { assessSubmission } from '@/server/publishing/submissions/assess-submission';
import { programs } from '@/server/tenancy/programs/tables';
import { addTenant } from '@/server/testing/tenant';
import { startTestPlatform } from '@/server/testing/test-platform';
import { addVersion } from '@/server/testing/versions';
import { blobGrace, expireBlobs } from './expire-blobs';
import { unreferencedBlobs } from './tables';

const { platform, clock } = await startTestPlatform();
const { db, blobs, settings } = platform;
const tenant = await addTenant(platform);
const { appid, owner } = tenant;

const exists = async (name) => (await blobs.size('icons', name)) !== null;
const setIcon = (icon) => db.update(programs).set({ icon }).where(eq(programs.appid, appid));

async function putIcon(name = `${randomBytes(32).toString('hex')}.png`, at = clock.now()) {
  await blobs.put('icons', name, Readable.from('icon'));
  await utimes(join(settings.dataDir, 'blobs', 'icons', name.slice(0, 2), name), at, at);
  return name;
}

async function sweepAfter(milliseconds) {
  clock.advance(milliseconds);
  await expireBlobs(platform);
}

test('all that a submission stores is kept, its former icon included', {
  timeout: 120_000,
}, async () => {
  await updateListing(platform, owner, { appid, iconData: await sampleIcon('shop') });
  const versionId = await addVersion(platform, tenant, '1.0.0', 'in_review');
  await gatherEvidence(platform, { versionId }, new AbortController().signal);
  await assessSubmission(platform, { versionId });
  await updateListing(platform, owner, { appid, iconData: await sampleIcon('game') });

  const countBlobs = () =>
    Promise.all(
      shelves.map(async (shelf) => (await Readable.from(blobs.list(shelf)).toArray()).length),
    );
  const [sources, bundles, icons, screenshots] = await countBlobs();
  expect({ sources, icons }).toEqual({ sources: 2, icons: 2 });
  expect(Math.min(bundles, screenshots)).toBeGreaterThan(0);

  await sweepAfter(0);
  await sweepAfter(blobGrace + DAY);
  expect(await countBlobs()).toEqual([sources, bundles, icons, screenshots]);
});

test('the grace runs from when a blob lost its last mention, however old it is', async () => {
  const name = await putIcon();
  await setIcon(name);
  await sweepAfter(100 * DAY);

  await setIcon(null);
  await sweepAfter(0);
  await sweepAfter(blobGrace - DAY);
  expect(await exists(name)).toBe(true);

  await sweepAfter(2 * DAY);
  expect(await exists(name)).toBe(false);
  expect(await db.$count(unreferencedBlobs, eq(unreferencedBlobs.name, name))).toBe(0);
});

test('a new mention starts it afresh', async () => {
  const name = await putIcon();
  await sweepAfter(0);
  await setIcon(name);
  await sweepAfter(blobGrace + DAY);
  await setIcon(null);
  await sweepAfter(DAY);

  expect(await exists(name)).toBe(true);
});

test('a blob that is being uploaded again stays, though no row names it yet', async () => {
  const name = await putIcon();
  await sweepAfter(0);
  clock.advance(blobGrace + DAY);
  await putIcon(name);
  await sweepAfter(0);

  expect(await exists(name)).toBe(true);
});

test('what a killed process left half written goes after a day, and a write under way stays', async () => {
  const name = await putIcon();
  await setIcon(name);
  const folder = join(settings.dataDir, 'blobs', 'icons', name.slice(0, 2));

  async function leavePartial(writer) {
    const path = join(folder, `${name}.${writer}.partial`);
    await writeFile(path, 'ic');
    await utimes(path, clock.now(), clock.now());
  }

  await leavePartial('killed');
  clock.advance(2 * DAY);
  await leavePartial('running');
  await sweepAfter(0);

  const left = (await readdir(folder)).filter((file) => file.startsWith(name));
  expect(left.sort()).toEqual([name, `${name}.running.partial`]);
});

test('a blob from before this database is left alone', async () => {
  const name = await putIcon(undefined, after(new Date(), -DAY));
  await sweepAfter(0);
  await sweepAfter(blobGrace + DAY);

  expect(await exists(name)).toBe(true);
});
