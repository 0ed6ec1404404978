import { loadProfile } from '@/components/tenancy/access/load-place';
import { loadIfFound } from '@/server/entry/console/prefetch';
import type { Whereabouts, Workspace } from './places';

type Owners = { superappId: string; teamId: string };

/** For what belongs to a team: its members stay in the team, and the staff in the superapp. */
async function nearOwners({ superappId, teamId }: Owners): Promise<Whereabouts> {
  const { teams } = await loadProfile();

  return teams.some(({ id }) => id === teamId)
    ? { kind: 'team', id: teamId }
    : { kind: 'superapp', id: superappId };
}

async function ofProgram(appid: string): Promise<Whereabouts | null> {
  const program = await loadIfFound((trpc) => trpc.programs.get.queryOptions({ appid }));
  if (!program) return null;

  const { name, kind } = program;
  return { ...(await nearOwners(program)), program: { appid, name, kind } };
}

async function ofOrder(orderId: string) {
  const order = await loadIfFound((trpc) => trpc.orders.get.queryOptions({ orderId }));
  return order && nearOwners(order);
}

/** Staff stay beside their inbox, even for a request from a team that they are in. */
async function ofRequest(requestId: string): Promise<Whereabouts | null> {
  const request = await loadIfFound((trpc) => trpc.requests.get.queryOptions({ requestId }));
  if (!request) return null;

  const { superappId, team, type } = request;
  const { superapps } = await loadProfile();

  return superapps.some(({ id }) => id === superappId)
    ? { kind: 'superapp', id: superappId, entry: type === 'version' ? 'reviews' : undefined }
    : { kind: 'team', id: team.id };
}

/** By the first part of a page's path. Each is given the second. */
const finders = {
  superapps: async (id) => ({ kind: 'superapp', id }),
  teams: async (id) => ({ kind: 'team', id }),
  programs: ofProgram,
  orders: ofOrder,
  requests: ofRequest,
  platform: async () => ((await loadProfile()).platformAdmin ? { kind: 'platform' } : null),
  account: async () => ({ kind: 'account' }),
} satisfies Record<string, (id: string) => Promise<Whereabouts | null>>;

export type Section = keyof typeof finders;

export function isSection(name: string): name is Section {
  return Object.hasOwn(finders, name);
}

/** Says whether the person may see the place. */
async function loadBars(place: Workspace): Promise<boolean> {
  if (!('id' in place)) return true;
  const { id } = place;

  const loaded = await Promise.all(
    place.kind === 'team'
      ? [loadIfFound((trpc) => trpc.teams.get.queryOptions({ teamId: id }))]
      : [
          loadIfFound((trpc) => trpc.superapps.get.queryOptions({ superappId: id })),
          loadIfFound((trpc) => trpc.superapps.summary.queryOptions({ superappId: id })),
        ],
  );
  return !loaded.includes(null);
}

async function findAndLoad(section: Section, id: string): Promise<Whereabouts | null> {
  const found = await finders[section](id);
  return found && (await loadBars(found)) ? found : null;
}

/** Finds where a page belongs and loads what the bars show there. Null if it is not found. */
export async function locate(section: Section, id = ''): Promise<Whereabouts | null> {
  const [, found] = await Promise.all([loadProfile(), findAndLoad(section, id)]);
  return found;
}
