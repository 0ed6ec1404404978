import { z } from 'zod';
import { DAY } from '@/server/core/clock';
import { idField } from '@/server/core/errors/fields';
import { Refusal } from '@/server/core/errors/refusal';
import { deviceFields } from '@/server/publishing/releases/device-fields';
import { anyone } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { chooseBundleKey } from '@/server/tenancy/keys/bundle-keys';
import { releasedManifest } from './get-manifest';
import type { SignedManifest } from './manifest';

/** Fields of the manifest that the device holds. Whichever it sends are compared. */
const installedField = z.object({
  id: idField,
  version: z.string().max(64).optional(),
  releaseNumber: z.number().int().optional(),
  revision: z.number().int().optional(),
  expiresAt: z.iso.datetime({ offset: true }).optional(),
});

function isCurrent(
  installed: z.output<typeof installedField>,
  { manifest }: SignedManifest,
  now: Date,
): boolean {
  const { expiresAt } = installed;
  if (expiresAt && Date.parse(expiresAt) - now.getTime() < 3 * DAY) return false;

  // Without a revision there is no telling whether the device has heard of a takedown.
  if (installed.revision === undefined && manifest.status !== 'live') return false;

  const sent = (['version', 'releaseNumber', 'revision'] as const).filter(
    (field) => installed[field] !== undefined,
  );
  return sent.length > 0 && sent.every((field) => installed[field] === manifest[field]);
}

export const checkUpdates = operation({
  input: z.object({
    superappId: idField,
    programs: z.array(installedField).max(200),
    ...deviceFields,
  }),
  access: anyone,
  async run({ platform, input: { programs, ...device } }) {
    // An unknown superapp or key spoils the whole request, not each program.
    await chooseBundleKey(platform, device.superappId, device.kid);

    const updates: Pick<SignedManifest, 'manifest' | 'jws'>[] = [];
    const unavailable: { id: string; code: string; message: string }[] = [];

    for (const installed of programs) {
      try {
        const signed = await releasedManifest(platform, installed.id, device);
        if (isCurrent(installed, signed, platform.clock.now())) continue;
        updates.push({ manifest: signed.manifest, jws: signed.jws });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const { code, message, extras } = error;
        unavailable.push({ id: installed.id, code, message, ...extras.details });
      }
    }
    return { updates, unavailable };
  },
});
