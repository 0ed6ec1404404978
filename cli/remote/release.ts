import type { Command } from 'commander';
import type { Reply } from './client';
import { awaitDecision, findVersion, hasFailed } from './follow-version';
import { numberFrom, type Outcome, remoteAction, type Session, wrongUsage } from './remote-command';
import { reportVersion } from './version-report';

type Release = Reply<'releaseVersion'>;

interface ReleaseOptions {
  percent: number;
  steps?: number[];
  hours?: number;
  platforms?: string[];
  testers?: string[];
}

const listOf = (text: string) => text.split(',').map((item) => item.trim());

const warningsOf = ({ missingPlugins }: Release) =>
  missingPlugins.map(
    ({ name, version, status }) =>
      `Warning: it runs without the plug-in ${name} ${version}, ${status === 'revoked' ? 'whose use was revoked' : 'which was taken down'}.`,
  );

async function awaitDevices({ client, progress, appid }: Session, { releaseNumber }: Release) {
  progress.show(`Waiting until devices are offered release ${releaseNumber}`);
  await client.poll(
    () => client.servedRelease(appid),
    (served) => served >= releaseNumber,
  );
}

async function awaitRollout(session: Session, staged: Release): Promise<Outcome> {
  const { client, progress, appid } = session;
  const { version, versionId } = staged;

  const rollout = await client.poll(
    () => client.get<'getRollout'>(`/programs/${appid}/rollout`),
    (seen) => {
      if (seen.state === 'none' || seen.state === 'halted') return true;

      progress.show(`${seen.version} is ${seen.state} at ${seen.percent}%`);
      return seen.versionId !== versionId;
    },
  );

  const { live, releases } = await findVersion(session, versionId);
  if (live) {
    const releaseNumber = Math.max(...releases.map(({ number }) => number));
    const json = { ...staged, releaseNumber, percent: 100, state: 'live' };
    return {
      json,
      lines: [`${version} is live, as release ${releaseNumber}.`, ...warningsOf(staged)],
    };
  }

  const reason = rollout.state === 'halted' ? rollout.reason : 'Another release took its place.';
  const json = { ...staged, state: 'halted', reason };
  return { json, lines: [`${version} was halted. ${reason}`], failed: true };
}

async function release(session: Session, name: string, options: ReleaseOptions): Promise<Outcome> {
  const { percent, steps, hours, platforms, testers } = options;
  if (!steps !== !hours) throw wrongUsage('--steps and --hours go together.');

  const found = await findVersion(session, name);
  const version = session.wait ? await awaitDecision(session, found) : found;
  if (hasFailed(version)) return { ...(await reportVersion(session, version)), failed: true };

  if (version.live) {
    const releaseNumber = Math.max(...version.releases.map(({ number }) => number));
    const live = { versionId: version.id, version: version.version, releaseNumber, percent: 100 };
    return { json: { ...live, state: 'live' }, lines: [`${live.version} is live already.`] };
  }

  const made = await session.client.post<'releaseVersion'>(`/versions/${version.id}/release`, {
    ...{ percent, platforms, testers },
    schedule: steps && { steps, hours },
  });

  if (made.percent < 100 || platforms) {
    if (session.wait) return awaitRollout(session, made);

    const line = `${made.version} is staged at ${made.percent}%, as release ${made.releaseNumber}.`;
    return { json: { ...made, state: 'staged' }, lines: [line, ...warningsOf(made)] };
  }

  if (session.wait) await awaitDevices(session, made);
  const line = `${made.version} is live, as release ${made.releaseNumber}.`;
  return { json: { ...made, state: 'live' }, lines: [line, ...warningsOf(made)] };
}

async function rollBack(session: Session, name: string | undefined, { from }: { from?: number }) {
  const versionId = name && (await findVersion(session, name)).id;
  const made = await session.client.post<'rollBackProgram'>(`/programs/${session.appid}/rollback`, {
    versionId,
    fromRelease: from,
  });

  if (session.wait) await awaitDevices(session, made);
  const line = `Devices return to ${made.version}, as release ${made.releaseNumber}.`;
  return { json: { ...made, state: 'live' }, lines: [line, ...warningsOf(made)] };
}

export function registerRelease(program: Command): void {
  const percent = numberFrom(0, 100);
  const command = program
    .command('release')
    .description('release an approved version, or raise its staged percentage')
    .argument('<version>', 'its number or id')
    .option('--percent <n>', 'the share of devices', percent, 100)
    .option('--steps <list>', 'later shares, such as 25,50,100', (text) =>
      listOf(text).map(percent),
    )
    .option('--hours <n>', 'the time between steps', numberFrom(1, 336))
    .option('--platforms <list>', 'only these platforms, such as ios,android', listOf)
    .option('--testers <list>', 'testers who get it whatever the share', listOf);

  remoteAction(command, 'for its approval, then until all devices get it or it is halted', release);
}

export function registerRollback(program: Command): void {
  const command = program
    .command('rollback')
    .description('send devices back to an earlier version')
    .argument('[version]', 'its number or id; the one that was live before by default')
    .option(
      '--from <release>',
      'refuse unless this is the latest release',
      numberFrom(1, 2 ** 31 - 1),
    );

  remoteAction(command, 'until devices are offered it', rollBack);
}
