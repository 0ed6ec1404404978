import type { Command } from 'commander';
import { renderUnicodeCompact } from 'uqr';
import { awaitChecks, findVersion } from './follow-version';
import { numberFrom, remoteAction, type Session } from './remote-command';

async function preview(session: Session, name: string | undefined, options: { minutes: number }) {
  const found = await findVersion(session, name);
  const { id: versionId, version } = session.wait ? await awaitChecks(session, found) : found;

  const grant = await session.client.post<'grantPreview'>(`/versions/${versionId}/previews`, {
    minutes: options.minutes,
  });
  const code = process.stdout.isTTY ? [renderUnicodeCompact(grant.link, { border: 2 })] : [];

  return {
    json: { ...grant, versionId, version },
    lines: [...code, `A preview of ${version}, good until ${grant.expiresAt}:`, grant.link],
  };
}

export function registerPreview(program: Command): void {
  const command = program
    .command('preview')
    .description('make a preview link for a version, with a QR code on a terminal')
    .argument('[version]', 'its number or id; the newest upload by default')
    .option('--minutes <n>', 'how long the link works', numberFrom(1, 1440), 60);

  remoteAction(command, 'for the checks first', preview);
}
