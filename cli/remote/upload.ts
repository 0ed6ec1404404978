import { readFile, stat } from 'node:fs/promises';
import type { Command } from 'commander';
import { formatBytes } from '@/toolchain/limits';
import { maxArchiveBytes } from '@/toolchain/report';
import { Failure } from './client';
import { awaitChecks, findVersion } from './follow-version';
import { remoteAction, type Session, wrongUsage } from './remote-command';
import { reportVersion } from './version-report';

type Options = { version?: string; root?: string; description?: string };

function checkSize(size: number): void {
  if (size <= maxArchiveBytes) return;

  const limit = formatBytes(maxArchiveBytes);
  throw new Failure('too_large', `The upload is ${formatBytes(size)}, and the limit is ${limit}.`);
}

async function readUpload({ client, progress, appid }: Session, path: string, root?: string) {
  const stats = await stat(path).catch(() => null);
  if (stats?.isFile()) {
    checkSize(stats.size);
    return readFile(path);
  }
  if (!stats?.isDirectory()) throw wrongUsage(`There is no folder or file at ${path}.`);

  const { kind } = await client.get<'getProgram'>(`/programs/${appid}`);
  progress.show(`Packing ${path}`);

  const { packFolder } = await import('./pack-folder');
  const zip = await packFolder(path, { root, kind }).catch((error: Error) => {
    throw new Failure('bad_folder', error.message);
  });
  checkSize(zip.length);
  return zip;
}

async function upload(session: Session, path: string, { version, root, description }: Options) {
  const { client, progress, appid, wait } = session;
  const zip = await readUpload(session, path, root);

  const step = progress.redraws ? 1 : 25;
  const showSent = (sent: number) => {
    const percent = Math.floor((100 * sent) / zip.length / step) * step;
    progress.show(`Uploading ${formatBytes(zip.length)}: ${percent}%`);
  };

  const query = { version, root, description };
  const { id } = await client.upload(`/programs/${appid}/versions`, query, zip, showSent);

  const uploaded = await findVersion(session, id);
  const latest = wait ? await awaitChecks(session, uploaded) : uploaded;
  return { ...(await reportVersion(session, latest)), failed: latest.status === 'blocked' };
}

export function registerUpload(program: Command): void {
  const command = program
    .command('upload')
    .description('upload a folder or ZIP as a version')
    .argument('<path>', 'a project folder or a ZIP of one')
    .option('--version <number>', 'the version number, unless manifest.json gives it')
    .option('--description <text>', 'what changed')
    .option('--root <dir>', 'the program to upload, where the path holds several');

  remoteAction(command, 'for the checks, and fail if they block it', upload);
}
