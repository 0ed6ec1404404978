import { expect, type Page } from '@playwright/test';
import { evidenceJobKey } from '@/server/publishing/evidence/evidence-job';
import { programFiles, zipOf } from '@/server/testing/program-files';
import type { Cast } from './cast';
import { inSharedDatabase } from './database';

type Stage = 'checked' | 'in_review' | 'approved' | 'live';

const stages: Stage[] = ['checked', 'in_review', 'approved', 'live'];

/** Saves a run in a second browser. The job waits a second before it starts. */
function skipEvidence(versionId: string) {
  return inSharedDatabase(
    (sql) => sql`select graphile_worker.remove_job(${evidenceJobKey(versionId)})`,
  );
}

/** A superapp, a team and a program of their own. The team's owner builds, and the admin decides. */
export async function seedProgram(cast: Cast, name = 'Test program', given = {}) {
  const superapp = given.superapp ?? (await cast.superapp());
  const team = await cast.team(superapp);
  const { admin } = superapp;
  const { owner } = team;

  const { appid } = await owner.api.programs.create.mutate({
    teamId: team.id,
    name,
    kind: given.kind,
  });
  const path = `/programs/${appid}`;

  /** Uploads the smallest program, with `files` added, or a whole ZIP, and takes it as far as `until`. */
  async function addVersion(version: string, until: Stage = 'checked', files = {}) {
    const reaches = (stage: Stage) => stages.indexOf(until) >= stages.indexOf(stage);

    const reply = await owner.context.request.post(`/api/v1${path}/versions`, {
      params: { version },
      headers: { 'content-type': 'application/zip' },
      data: Buffer.isBuffer(files) ? files : zipOf(programFiles(files)),
    });
    await expect(reply).toBeOK();
    const { id: versionId } = await reply.json();

    const status = async () => (await owner.api.versions.get.query({ versionId })).status;
    await expect.poll(status, { timeout: 60_000 }).not.toBe('checking');

    const { requestId } = reaches('in_review')
      ? await owner.api.versions.submit.mutate({ versionId })
      : {};
    if (reaches('approved')) await admin.api.requests.approve.mutate({ requestId });
    if (until === 'in_review' && !given.withEvidence) await skipEvidence(versionId);
    if (reaches('live')) await owner.api.releases.release.mutate({ versionId });

    return { versionId, requestId, path: `${path}/versions/${versionId}` };
  }

  /** What a device that asks now is told. */
  async function manifest() {
    const reply = await owner.context.request.get(`/device/v1${path}/manifest`);
    return (await reply.json()).manifest;
  }

  return { superapp, team, admin, owner, appid, path, addVersion, manifest };
}

export function button(scope: Pick<Page, 'getByRole'>, name: string) {
  return scope.getByRole('button', { name, exact: true });
}

/** Presses the first button of that name, and returns the dialog that opens. */
export async function openDialog(page: Page, name: string) {
  await button(page, name).first().click();

  const dialog = page.getByRole('dialog');
  await expect(dialog).toBeVisible();
  return dialog;
}

/** Presses a button of the open dialog, and waits until the dialog has closed. */
export async function confirm(page: Page, name: string) {
  await button(page.getByRole('dialog'), name).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

/** Presses a button that opens the browser's file chooser, and answers it. */
export async function chooseFiles(page: Page, name: string, files) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, name).click(),
  ]);
  await chooser.setFiles(files);
}

export function zipFile(buffer: Buffer) {
  return { name: 'program.zip', mimeType: 'application/zip', buffer };
}

export async function expectUnavailable(page: Page, name: string, reason: string | RegExp) {
  const control = button(page, name).first();

  await expect(control).toBeDisabled();
  await expect(control).toHaveAccessibleDescription(reason);
}
