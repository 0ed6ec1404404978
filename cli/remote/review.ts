import { type Command, Option } from 'commander';
import { awaitChecks, awaitDecision, findVersion, hasFailed } from './follow-version';
import { numberFrom, remoteAction, type Session } from './remote-command';
import { reportVersion } from './version-report';

type SubmitOptions = { note?: string; testAccount?: string; releasePercent?: number };

const waitsFor = 'for the decision, and fail unless it is an approval';

async function submit(session: Session, name: string, options: SubmitOptions) {
  const { note, testAccount, releasePercent } = options;
  const { id, status } = await awaitChecks(session, await findVersion(session, name));

  // A pipeline that runs again finds its work done, or is told why it cannot be.
  if (status === 'ready' || status === 'withdrawn') {
    await session.client.post(`/versions/${id}/submit`, { note, testAccount, releasePercent });
  } else {
    session.progress.show(`Not submitted now: it is ${status.replace('_', ' ')} already`);
  }

  const submitted = await findVersion(session, id);
  const version = session.wait ? await awaitDecision(session, submitted) : submitted;
  return { ...(await reportVersion(session, version)), failed: hasFailed(version) };
}

async function status(session: Session, name: string | undefined) {
  const found = await findVersion(session, name);
  const version = session.wait ? await awaitDecision(session, found) : found;

  return { ...(await reportVersion(session, version)), failed: session.wait && hasFailed(version) };
}

export function registerSubmit(program: Command): void {
  const testAccount = new Option('--test-account <text>', 'how a reviewer signs in');
  const command = program
    .command('submit')
    .description('submit a version for review, once its checks are done')
    .argument('<version>', 'its number or id')
    .option('--note <text>', 'a note for the reviewer')
    .addOption(testAccount.env('ATRIUM_TEST_ACCOUNT'))
    .option('--release-percent <n>', 'release it to this share on approval', numberFrom(1, 100));

  remoteAction(command, waitsFor, submit);
}

export function registerStatus(program: Command): void {
  const command = program
    .command('status')
    .description('show where a version stands: checks, queue, evidence, comments and release')
    .argument('[version]', 'its number or id; the newest upload by default');

  remoteAction(command, 'until it is neither being checked nor in review', status);
}
