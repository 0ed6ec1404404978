import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { inflateRaw } from 'node:zlib';
import { eq } from 'drizzle-orm';
import { LRUCache } from 'lru-cache';
import { inScratchFolder } from '@/server/core/blobs/scratch-folder';
import { MINUTE } from '@/server/core/clock';
import { found } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';
import { FairPool } from '@/server/core/pools/fair-pool';
import { runWorker } from '@/server/core/processes/run-worker';
import { sha256 } from '@/server/core/vault/secrets';
import { copyVersion } from '@/server/publishing/versions/copy-version';
import type { Version } from '@/server/publishing/versions/tables';
import { partyOfProgram } from '@/server/tenancy/programs/party-of-program';
import type { SourceTask } from './source-worker';
import { sourceIndexes } from './tables';
import type { SourceFile } from './vocabulary';

export interface SourceIndex {
  pack: string;
  files: Map<string, SourceFile>;
}

function buildIndex({ db, blobs }: Platform, version: Version) {
  return inScratchFolder(async (folder) => {
    const packPath = join(folder, 'pack');
    const copies = await copyVersion(blobs, version, folder);
    const task: SourceTask = { ...copies, root: version.sourceRoot, packPath };
    const limits = { timeoutMs: 2 * MINUTE, heapMegabytes: 1024, maxCharacters: 4096 };
    const files = await runWorker<SourceFile[]>('source-worker', task, limits);

    // The list holds each file's digest and place, so it names the content as well as any hash.
    const pack = `${sha256(JSON.stringify(files))}.pack`;
    await blobs.put('sources', pack, createReadStream(packPath));
    await db
      .insert(sourceIndexes)
      .values({ versionId: version.id, pack, files })
      .onConflictDoNothing();

    return { pack, files };
  });
}

const indexersOf = perPlatform(() => new FairPool({ size: 1, spare: 1, maxWaiting: 100 }));

async function buildIndexInTurn(platform: Platform, version: Version) {
  const party = await partyOfProgram(platform.db, version.appid);
  return indexersOf(platform).run(party, () => buildIndex(platform, version));
}

/** A version never changes, so nothing here goes stale. */
const indexesOf = perPlatform(
  (platform) =>
    new LRUCache<string, SourceIndex, Version>({
      max: 20,
      // A build that is under way must not fail because others pushed it out.
      ignoreFetchAbort: true,
      async fetchMethod(versionId, _, { context: version }) {
        const isIts = eq(sourceIndexes.versionId, versionId);
        const [stored] = await platform.db.select().from(sourceIndexes).where(isIts);
        const { pack, files } = stored ?? (await buildIndexInTurn(platform, version));

        return { pack, files: new Map(files.map((file) => [file.path, file])) };
      },
    }),
);

export async function sourceIndexOf(platform: Platform, version: Version): Promise<SourceIndex> {
  return found(await indexesOf(platform).fetch(version.id, { context: version }));
}

/** Null for a file that is absent, binary or too large. */
export async function readSource({ blobs }: Platform, { pack, files }: SourceIndex, path: string) {
  const range = files.get(path)?.range;
  if (!range) return null;

  const deflated = await buffer(blobs.read('sources', pack, range));
  return (await promisify(inflateRaw)(deflated)).toString();
}
