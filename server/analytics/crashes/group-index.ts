import { and, eq, inArray, isNull, or, sql } from 'drizzle-orm';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import type { Failure } from '@/server/core/telemetry/events';
import { other } from '@/server/core/telemetry/vocabulary';
import { chooseGroup } from './choose-group';
import { type Identity, identifyFailure } from './identify-failure';
import { type CrashGroup, crashGroups } from './tables';

/** For each program, and as many again that only anonymous failures have. Further stacks share one group for crashes and one for errors. */
export const maxCrashGroups = 2000;

/** A message that holds a user's name must not use up the program's groups. */
export const maxMessagesPerSite = 25;

/** A group forgets its earliest builds, and finds its site in them again if they still report. */
const maxSites = 40;

export type Identified = { event: Failure; identity: Identity; isSignedIn: boolean };

/** What is left of the limits. Anonymous failures have their own, so that they cannot use up those of users. */
type Room = { groups: number; messagesAt: Map<string, number> };

const overflowOf = ({ type }: Failure) => `${other} ${type}`;

/** A group that has no sites is still under the fingerprint of schema 0014. It keeps its id and state. */
function rekey(group: CrashGroup): CrashGroup {
  if (group.sites) return group;
  if (group.fingerprint.startsWith(other)) return { ...group, sites: [] };

  const { fingerprint, site } = identifyFailure({
    ...group,
    type: group.kind,
    version: group.lastVersion,
  });
  return { ...group, fingerprint, sites: site ? [site] : [] };
}

/** The groups of one program that some failures may belong to, locked, and the room for more. */
export class GroupIndex {
  private readonly byFingerprint = new Map<string, CrashGroup[]>();
  private readonly rooms = new Map<boolean, Room>();

  static async load(tx: Queryable, appid: string, failures: Identified[]): Promise<GroupIndex> {
    const wanted = new Set(
      failures.flatMap(({ event, identity }) => [
        identity.fingerprint,
        identity.anyMessage,
        overflowOf(event),
      ]),
    );
    const isWanted = or(inArray(crashGroups.fingerprint, [...wanted]), isNull(crashGroups.sites));

    const stored = await tx
      .select()
      .from(crashGroups)
      .where(and(eq(crashGroups.appid, appid), isWanted))
      .orderBy(crashGroups.id)
      .for('no key update');
    const sites = new Set(failures.flatMap(({ identity }) => identity.site ?? []));
    return new GroupIndex(tx, appid, [...sites], stored);
  }

  private constructor(
    private readonly tx: Queryable,
    private readonly appid: string,
    private readonly wantedSites: string[],
    /** As they were before any failure was filed. */
    readonly stored: readonly CrashGroup[],
  ) {
    for (const group of stored) this.add(rekey({ ...group }));
  }

  get groups(): CrashGroup[] {
    return [...this.byFingerprint.values()].flat();
  }

  async groupOf({ event, identity, isSignedIn }: Identified): Promise<CrashGroup> {
    const { fingerprint, anyMessage, site, build } = identity;
    const among = (key: string) => this.byFingerprint.get(key) ?? [];
    const hasPlace = (group: CrashGroup) => !isSignedIn || group.signedInEvents > 0;
    const choose = (key: string) => chooseGroup(among(key), identity, hasPlace);

    let group = choose(fingerprint);

    if (!group || !hasPlace(group)) {
      const room = this.rooms.get(isSignedIn) ?? (await this.measureRoom(isSignedIn));
      const messages = room.messagesAt.get(site ?? '') ?? 0;
      const key = messages < maxMessagesPerSite ? fingerprint : anyMessage;
      if (key === anyMessage) group = choose(key);

      if (!group || !hasPlace(group)) {
        const overflow = overflowOf(event);
        if (room.groups <= 0) return among(overflow)[0] ?? this.open(event, overflow);

        group ??= this.open(event, key);
        room.groups -= 1;
        if (site) room.messagesAt.set(site, messages + 1);
      }
    }

    const sites = group.sites ?? [];
    if (site && !sites.some((one) => one.startsWith(build)))
      group.sites = [...sites, site].slice(-maxSites);
    return group;
  }

  private async measureRoom(isSignedIn: boolean): Promise<Room> {
    const wanted = sql`${sql.param(this.wantedSites)}::text[]`;
    const isOwn = sql`appid = ${this.appid} and (signed_in_events > 0) = ${isSignedIn}`;

    const [groups, sites] = await Promise.all([
      this.tx.$count(crashGroups, isOwn),
      this.tx.execute<{ site: string; count: number }>(sql`
        select site, count(*)::int from ${crashGroups}, jsonb_array_elements_text(sites) site
        where ${isOwn} and sites ?| ${wanted} and site = any(${wanted})
        group by site`),
    ]);
    const room = {
      groups: maxCrashGroups - groups,
      messagesAt: new Map(sites.map(({ site, count }) => [site, count])),
    };

    this.rooms.set(isSignedIn, room);
    return room;
  }

  private add(group: CrashGroup): CrashGroup {
    this.byFingerprint.set(group.fingerprint, [
      ...(this.byFingerprint.get(group.fingerprint) ?? []),
      group,
    ]);
    return group;
  }

  private open(event: Failure, fingerprint: string): CrashGroup {
    return this.add({
      id: newId('crs'),
      appid: this.appid,
      fingerprint,
      sites: [],
      kind: event.type,
      status: 'open',
      events: 0,
      signedInEvents: 0,
      devices: 0,
      firstAt: new Date(event.at),
      lastAt: new Date(event.at),
      firstVersion: event.version,
      lastVersion: event.version,
      message: event.message,
      stack: event.stack,
      frames: null,
      resolvedAt: null,
      resolvedAfterVersion: null,
    });
  }
}
