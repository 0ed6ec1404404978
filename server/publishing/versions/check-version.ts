import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { and, eq } from 'drizzle-orm';
import { inScratchFolder } from '@/server/core/blobs/scratch-folder';
import { paths } from '@/server/core/console-paths';
import type { Platform } from '@/server/core/platform';
import { pinPlugins, storePins } from '@/server/publishing/plugins/pin-plugins';
import { systemActor } from '@/server/tenancy/access/actor';
import { transact } from '@/server/tenancy/access/transact';
import { notify } from '@/server/tenancy/notifications/notify';
import { type Program, programs } from '@/server/tenancy/programs/tables';
import { superapps } from '@/server/tenancy/superapps/tables';
import type { Report, Severity, SizeLimits } from '@/toolchain/report';
import { copyUpload } from './copy-version';
import { readPolicy } from './read-policy';
import { type Version, versions } from './tables';
import { versionTarget } from './version-target';

function buildAndStore(
  { db, blobs, toolchain }: Platform,
  { version, program, limits }: { version: Version; program: Program; limits: SizeLimits },
): Promise<Report> {
  return inScratchFolder(async (outDir) => {
    const source = await copyUpload(blobs, version, outDir);

    const report = await toolchain.build(source, {
      root: version.sourceRoot,
      kind: program.kind,
      appid: program.appid,
      version: version.version,
      limits,
      policy: await readPolicy(db, program),
      outDir,
    });

    for (const { hash } of (report.ok && report.facts?.packages) || []) {
      await blobs.put('bundles', hash, createReadStream(join(outDir, `${hash}.zip`)));
    }
    return report;
  });
}

/** Runs the checks on an upload, stores its bundles, and makes it ready or blocked. */
export async function checkVersion(platform: Platform, { versionId }: { versionId: string }) {
  const isUnchecked = and(eq(versions.id, versionId), eq(versions.status, 'checking'));

  const [upload] = await platform.db
    .select({ version: versions, program: programs, limits: superapps.sizeLimits })
    .from(versions)
    .innerJoin(programs, eq(programs.appid, versions.appid))
    .innerJoin(superapps, eq(superapps.id, programs.superappId))
    .where(isUnchecked);
  if (!upload) return;

  const report = await buildAndStore(platform, upload);
  const { ok, findings, facts, pins } = await pinPlugins(platform.db, upload.program, report);
  const count = (severity: Severity) => findings.filter((f) => f.severity === severity).length;
  const status = ok ? ('ready' as const) : ('blocked' as const);
  const outcome = { status, errorCount: count('error'), warningCount: count('warning') };

  await transact(platform, systemActor, async (write) => {
    const updated = await write.tx
      .update(versions)
      .set({ ...outcome, findings, facts, checkedAt: write.now })
      .where(isUnchecked)
      .returning({ id: versions.id });
    if (updated.length === 0) return;

    await storePins(write, versionId, pins);

    const { program, version } = upload;
    const target = versionTarget(program, version);
    await write.audit({
      action: 'version.check',
      tenancy: program,
      target,
      before: { status: 'checking' },
      after: outcome,
    });
    await notify(write, [version.uploadedBy], {
      type: `version_${status}`,
      params: { title: target.name },
      path: paths.version(program.appid, versionId),
      subjectId: versionId,
    });
  });
}
