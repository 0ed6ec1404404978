import { addVersion } from '@/server/testing/versions';
import { gatherEvidence } from '../gather-evidence';
import { readEvidence } from '../read-evidence';

let count = 0;

export const submit = (platform, tenant, files) =>
  addVersion(platform, tenant, `1.0.${++count}`, 'in_review', files);

/** Submits a program, runs its job, and gives its report. */
export async function reportOn(platform, tenant, files) {
  const versionId = await submit(platform, tenant, files);
  await gatherEvidence(platform, { versionId });

  return { versionId, ...(await readEvidence(platform.db, versionId)).report };
}

export const codesIn = ({ checks }) =>
  checks.flatMap(({ findings }) =>
    findings.filter(({ severity }) => severity !== 'info').map(({ code }) => code),
  );
