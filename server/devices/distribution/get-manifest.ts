import { z } from 'zod';
import { DAY } from '@/server/core/clock';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { readOfferedPlugins } from '@/server/publishing/plugins/offered-plugins';
import { isStagedFor } from '@/server/publishing/releases/audience';
import { isAtLeast } from '@/server/publishing/releases/container-versions';
import {
  type Device,
  deviceFields,
  optionalParameter,
} from '@/server/publishing/releases/device-fields';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { chooseBundleKey } from '@/server/tenancy/keys/bundle-keys';
import { countKeyUse } from '@/server/tenancy/keys/key-usage';
import type { PackageFacts } from '@/toolchain/report';
import { buildManifest, revisionOf, type SignedManifest, signManifest } from './manifest';
import { readPreview } from './preview-grants';
import { type Offering, offeringOf } from './program-offering';
import { superappPolicyOf } from './superapp-policy';

/** The same all day, so that a manifest is signed once a day and its ETag holds that long. */
function expiryAt(now: Date): Date {
  return new Date(Math.floor(now.getTime() / DAY) * DAY + 7 * DAY);
}

function runsOn({ containerVersion }: Device) {
  return ({ facts }: { facts: PackageFacts }) =>
    isAtLeast(containerVersion, facts.minContainerVersion);
}

/** The first of the candidates, which come newest first, that the device's container can run. */
function runnable<T extends { facts: PackageFacts }>(candidates: T[], device: Device): T {
  const chosen = candidates.find(runsOn(device));
  if (chosen) return chosen;

  const { minContainerVersion } = found(candidates.at(-1)).facts;
  const details = { minContainerVersion };
  throw new Refusal('outdated.container_too_old', details, { details });
}

function releaseFor({ program, offered, staged }: Offering, device: Device) {
  const isStaged = staged && isStagedFor(staged.rollout, device) && runsOn(device)(staged.release);
  if (isStaged) return staged.release;
  if (program.status === 'live') return runnable(offered, device);

  // A takedown is told under the number that the device would otherwise get, and gets again after.
  return offered.find(runsOn(device)) ?? found(offered.at(-1));
}

/** A program that is taken down still gets a manifest: only a signed word can stop a cached copy. */
export async function releasedManifest(
  platform: Platform,
  appid: string,
  device: Device & { superappId?: string },
): Promise<SignedManifest> {
  const offering = await offeringOf(platform, appid);
  const { program } = offering;
  const isForeign = device.superappId !== undefined && device.superappId !== program.superappId;
  if (isForeign) throw new Refusal('missing.not_found');

  const isLive = program.status === 'live';
  const release = releaseFor(offering, device);
  const key = await chooseBundleKey(platform, program.superappId, device.kid);
  countKeyUse(platform, key.id);

  const policy = await superappPolicyOf(platform, program.superappId);
  const expiresAt = expiryAt(platform.clock.now());

  const known = release.signed.get(key.id);
  const isCurrent = known?.manifest.revision === revisionOf(offering, policy);
  if (isCurrent && known.expiresAt === expiresAt.getTime()) return known;

  const { settings } = platform;
  const status = isLive ? 'live' : 'taken_down';
  const manifest = buildManifest({ ...release, settings, offering, policy, status, expiresAt });

  const signed = await signManifest(manifest, key);
  release.signed.set(key.id, signed);
  return signed;
}

async function previewManifest(platform: Platform, appid: string, token: string, device: Device) {
  const preview = runnable([await readPreview(platform, appid, token)], device);
  const offering = await offeringOf(platform, appid);
  const { superappId } = offering.program;

  const manifest = buildManifest({
    ...preview,
    plugins: await readOfferedPlugins(platform.db, preview.versionId, preview.facts),
    settings: platform.settings,
    offering,
    policy: await superappPolicyOf(platform, superappId),
    // Below every real release, so a preview can never displace one on a device.
    releaseNumber: 0,
    status: 'preview',
    previewToken: token,
  });
  return signManifest(manifest, await chooseBundleKey(platform, superappId, device.kid));
}

export const getManifest = operation({
  input: z.object({
    appid: idField,
    preview: optionalParameter(z.string().max(200)),
    ...deviceFields,
  }),
  access: anyone,
  run: ({ platform, input: { appid, preview, ...device } }) =>
    preview
      ? previewManifest(platform, appid, preview, device)
      : releasedManifest(platform, appid, device),
});
