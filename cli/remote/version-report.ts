import { translateReasons } from '@/messages/translate-reasons';
import { paths } from '@/server/core/console-paths';
import { describeFinding } from '../check';
import { Failure, type Reply } from './client';
import { describeQueue, readStanding, type Version } from './follow-version';
import type { Outcome, Session } from './remote-command';

type Thread = Reply<'listThreads'>[number];

/** Null for a token that may only read: comments quote code. */
async function readThreads({ client }: Session, requestId: string) {
  try {
    return await client.get<'listThreads'>(`/requests/${requestId}/comments`);
  } catch (error) {
    const isDenied = error instanceof Failure && /^(scope_missing|role_too_weak)$/.test(error.code);
    if (isDenied) return null;
    throw error;
  }
}

function describeThread({ anchor, version, comments }: Thread): string[] {
  const subject = () => {
    if (anchor.kind === 'line') return `${anchor.file}:${anchor.line}`;
    if (anchor.kind === 'screenshot') return `the page ${anchor.page}`;
    return anchor.kind === 'finding' ? `the finding “${anchor.label}”` : 'the whole version';
  };
  const said = comments.map(
    ({ author, body }) => `  ${author}: ${body.replaceAll('\n', '\n    ')}`,
  );

  return [`On ${subject()} (${version})`, ...said];
}

const section = (title: string, lines: string[]) => (lines.length > 0 ? ['', title, ...lines] : []);

function describeEvidence({ status, report }: Reply<'getEvidence'>): string {
  const checks = report?.checks.map((check) => `${check.name} ${check.status.replace('_', ' ')}`);
  return checks?.join(', ') ?? status;
}

function describeRollout(rollout: Reply<'getRollout'>): string | null {
  if (rollout.state === 'none') return null;
  return `${rollout.version} at ${rollout.percent}%, ${rollout.state}. ${rollout.reason}`;
}

/** Where a version stands, with all that its team can act on. */
export async function reportVersion(session: Session, version: Version): Promise<Outcome> {
  const { client, appid } = session;
  const { id, status, live, findings } = version;
  const request = version.requests.at(-1);

  const [program, rollout, standing, evidence, comments] = await Promise.all([
    client.get<'getProgram'>(`/programs/${appid}`),
    client.get<'getRollout'>(`/programs/${appid}/rollout`),
    readStanding(session, version),
    request ? client.get<'getEvidence'>(`/versions/${id}/evidence`) : null,
    request ? readThreads(session, request.id) : [],
  ]);
  const evidenceFindings = evidence?.report?.checks.flatMap((check) => check.findings) ?? [];
  const liveVersion = program.liveVersion?.version ?? null;
  const answer = request?.answer || null;
  const url = program.publicUrl + paths.version(appid, id);

  const rows = {
    Status: status.replace('_', ' '),
    Review: standing?.queue && describeQueue(standing),
    [status === 'rejected' ? 'Reason' : 'Note']: answer && translateReasons(answer, 'en'),
    Evidence: evidence && describeEvidence(evidence),
    Comments: comments === null && 'not shown: the token needs the scope develop',
    Release: standing?.releaseProblem && 'the release on approval failed; see the console',
    Live: `${liveVersion ?? 'nothing'}${program.status === 'taken_down' ? ' (taken down)' : ''}`,
    Staged: describeRollout(rollout),
    Console: url,
  };

  return {
    json: {
      ...{ id, appid, version: version.version, status, live, liveVersion, findings, answer },
      ...{ review: standing, evidence, comments, rollout, url },
    },
    lines: [
      `${program.name} ${version.version}`,
      ...Object.entries(rows).flatMap(([label, value]) => (value ? label.padEnd(10) + value : [])),
      ...section('Findings of the upload checks', findings.flatMap(describeFinding)),
      ...section('Findings in the evidence', evidenceFindings.flatMap(describeFinding)),
      ...section('Comments', (comments ?? []).flatMap(describeThread)),
    ],
  };
}
