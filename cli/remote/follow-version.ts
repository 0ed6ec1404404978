import { Failure, type Reply } from './client';
import type { Session } from './remote-command';

export type Version = Reply<'getVersion'>;

/** Takes a version's number or its id. With neither, the newest upload. */
export async function findVersion({ client, appid }: Session, name?: string): Promise<Version> {
  const query = { version: name?.replace(/^v(?=\d)/i, ''), limit: '1' };
  const id = name?.startsWith('ver_')
    ? name
    : (await client.get<'listVersions'>(`/programs/${appid}/versions`, query)).items[0]?.id;

  const version = id && (await client.get<'getVersion'>(`/versions/${encodeURIComponent(id)}`));
  if (version && version.appid === appid) return version;

  const message = name ? `${appid} has no version ${name}.` : `${appid} has no version yet.`;
  throw new Failure('not_found', message);
}

export function awaitChecks({ client, progress }: Session, version: Version) {
  if (version.status !== 'checking') return version;
  progress.show(`Checking ${version.version}`);

  return client.poll(
    () => client.get<'getVersion'>(`/versions/${version.id}`),
    ({ status }) => status !== 'checking',
  );
}

export function readStanding({ client }: Session, version: Version) {
  const request = version.requests.at(-1);
  return request ? client.get<'getStanding'>(`/requests/${request.id}/standing`) : null;
}

export function describeQueue({ queue, isBeingReviewed }: Reply<'getStanding'>): string {
  const place = queue ? `place ${queue.place} of ${queue.length} in the queue` : 'decided';
  return isBeingReviewed ? `${place}, with a reviewer now` : place;
}

export async function awaitDecision(session: Session, given: Version): Promise<Version> {
  const checked = await awaitChecks(session, given);
  if (checked.status !== 'in_review') return checked;

  async function look() {
    const version = await session.client.get<'getVersion'>(`/versions/${checked.id}`);
    const standing = await readStanding(session, version);

    if (standing?.queue) session.progress.show(`In review: ${describeQueue(standing)}`);
    return version;
  }
  return session.client.poll(look, ({ status }) => status !== 'in_review');
}

export const hasFailed = ({ status }: Version) =>
  status === 'blocked' || status === 'rejected' || status === 'withdrawn';
