import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { and, eq, ne } from 'drizzle-orm';
import semver from 'semver';
import { z } from 'zod';
import { receiveFile } from '@/server/core/blobs/receive-file';
import { inScratchFolder } from '@/server/core/blobs/scratch-folder';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { enqueue } from '@/server/core/db/queue';
import { idField, noteField, pastedField } from '@/server/core/errors/fields';
import { because, parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import { FairPool } from '@/server/core/pools/fair-pool';
import { partyOf } from '@/server/core/pools/party';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { lockProgram } from '@/server/tenancy/programs/program-row';
import type { Program } from '@/server/tenancy/programs/tables';
import { maxArchiveBytes } from '@/toolchain/report';
import { type Version, versions } from './tables';
import { versionTarget } from './version-target';

const versionField = pastedField
  .min(1)
  .max(64)
  .transform((text) => text.replace(/^v/i, '').replaceAll('。', '.'))
  .refine((text) => /^\d/.test(text) && semver.valid(text) !== null, because('bad_version'));

const neededVersionField = z.string().refine(Boolean, because('version_needed')).pipe(versionField);

/** An upload holds a temporary file from its first byte, and a process while it is screened. */
const poolsOf = perPlatform(() => ({
  uploads: new FairPool({ size: 16, spare: 4, maxWaiting: 200 }),
  screenings: new FairPool({ size: 1, spare: 1, maxWaiting: Infinity }),
}));

function inUploadFolder<T>(
  platform: Platform,
  program: Program,
  work: (folder: string) => Promise<T>,
) {
  return poolsOf(platform).uploads.run(partyOf(program), () => inScratchFolder(work));
}

async function screenArchive(platform: Platform, program: Program, path: string, root?: string) {
  const screening = await poolsOf(platform).screenings.run(partyOf(program), () =>
    platform.toolchain.screen(path, { root, kind: program.kind }),
  );
  if (screening.ok) return screening;

  const { finding, choices } = screening;
  throw new Refusal(
    choices.length > 0 ? 'invalid.root_needed' : 'invalid.bad_archive',
    { problem: finding.message, fix: finding.fix },
    { details: { finding, choices } },
  );
}

/** The same bytes under the same number again are a retry. Other bytes are a mistake. */
async function findRepeat(
  db: Queryable,
  upload: Pick<Version, 'appid' | 'version' | 'sourceHash' | 'sourceRoot'>,
) {
  const { id, version, status, sourceHash, sourceRoot } = versions;
  const [earlier] = await db
    .select({ id, version, status, sourceHash, sourceRoot })
    .from(versions)
    .where(
      and(eq(versions.appid, upload.appid), eq(version, upload.version), ne(status, 'blocked')),
    );
  if (!earlier) return null;

  if (earlier.sourceHash !== upload.sourceHash || earlier.sourceRoot !== upload.sourceRoot) {
    throw new Refusal('conflict.version_exists', { version: upload.version }, { field: 'version' });
  }
  return { id: earlier.id, version: earlier.version, status: earlier.status };
}

export const uploadVersion = operation({
  input: z.object({
    appid: idField,
    /** Without it, the number comes from the package's manifest.json. */
    version: versionField.optional(),
    root: z.string().max(500).optional(),
    description: noteField.default(''),
    archive: z.instanceof(Readable),
  }),
  access: onProgram('version.upload'),
  run: ({ platform, db, input, program, tenancy, personId, transact }) =>
    inUploadFolder(platform, program, async (folder) => {
      const path = join(folder, 'upload.zip');
      const { hash, size } = await receiveFile(input.archive, path, maxArchiveBytes);
      const source = { sourceHash: hash, sourceSize: size };
      const screened = await screenArchive(platform, program, path, input.root);

      const { version } = parseInput(z.object({ version: neededVersionField }), {
        version: input.version ?? screened.declaredVersion ?? '',
      });
      const upload = { ...source, appid: program.appid, version, sourceRoot: screened.root };

      const repeat = await findRepeat(db, upload);
      if (repeat) return repeat;
      await platform.blobs.put('sources', source.sourceHash, createReadStream(path));

      return transact(async (write) => {
        await lockProgram(write, program.appid);
        const simultaneous = await findRepeat(write.tx, upload);
        if (simultaneous) return simultaneous;

        const created = { id: newId('ver'), version, status: 'checking' as const };
        await write.tx.insert(versions).values({
          ...upload,
          ...created,
          description: input.description,
          uploadedBy: personId,
          createdAt: write.now,
        });
        await enqueue(
          write.tx,
          'check_version',
          { versionId: created.id },
          { party: partyOf(program) },
        );

        const target = versionTarget(program, created);
        await write.audit({ action: 'version.upload', tenancy, target, after: source });
        return created;
      });
    }),
});
