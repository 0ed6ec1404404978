import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { idField } from '@/server/core/errors/fields';
import { found, Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import { onVersion } from '@/server/publishing/versions/on-version';
import { type Version, versions } from '@/server/publishing/versions/tables';
import { operation } from '@/server/tenancy/access/operation';
import { readSource, type SourceIndex, sourceIndexOf } from './source-index';
import type { FileChange } from './vocabulary';

const pairInput = z.object({
  versionId: idField,
  /** Another version of the same program. Without one, every file is new. */
  against: idField.nullish(),
});

const nothing: SourceIndex = { pack: '', files: new Map() };

function indexOf(platform: Platform, version: Version) {
  if (!version.facts || version.status === 'blocked') throw new Refusal('conflict.no_sources');

  return sourceIndexOf(platform, version);
}

async function openPair(platform: Platform, version: Version, against: string | null | undefined) {
  const isOther = and(eq(versions.id, against ?? ''), eq(versions.appid, version.appid));
  const other = against
    ? found((await platform.db.select().from(versions).where(isOther))[0])
    : null;

  return Promise.all([other ? indexOf(platform, other) : nothing, indexOf(platform, version)]);
}

export const listSourceFiles = operation({
  input: pairInput,
  access: onVersion('version.preview'),
  async run({ platform, input, version }) {
    const [before, after] = await openPair(platform, version, input.against);
    const files = new Map([...before.files, ...after.files]);

    function changeOf(path: string): FileChange {
      const [then, now] = [before.files.get(path), after.files.get(path)];
      if (!then || !now) return then ? 'removed' : 'added';

      // A file that lay unused, and now ships, has never been reviewed as code that runs.
      return then.hash === now.hash && (then.packed || !now.packed) ? 'same' : 'changed';
    }

    return [...files.values()]
      .map(({ path, size, packed }) => ({ path, size, packed, change: changeOf(path) }))
      .sort((a, b) => (a.path < b.path ? -1 : 1));
  },
});

/** Each side is null where the file is absent, binary or too large to show. */
export const getSourceFile = operation({
  input: pairInput.extend({ path: z.string().min(1).max(4096) }),
  access: onVersion('version.preview'),
  async run({ platform, input, version }) {
    const sides = await openPair(platform, version, input.against);
    const [before = null, after = null] = await Promise.all(
      sides.map((index) => readSource(platform, index, input.path)),
    );

    return { before, after };
  },
});
