import { DAY } from '@/server/core/clock';
import { listCatalog } from '@/server/devices/distribution/list-catalog';
import { appRouter } from '@/server/entry/trpc/router';
import type { Scene } from '../analytics/scene';
import { slowRoundOf } from '../support/measure';
import { appidOf } from './populate';

/** The p95 of each list's first page, access check included. */
export async function measureLists({ platform, admin, superappId }: Scene) {
  const api = appRouter.createCaller({ platform, actor: admin, locale: 'en' });
  const place = { placeId: superappId };
  const scope = { scopeId: superappId };
  const daysAgo = (days: number) => new Date(Date.now() - days * DAY).toISOString();
  const { nextCursor: cursor } = await api.orders.list({ ...scope, sort: 'oldest', limit: 200 });

  const lists: Record<string, () => Promise<unknown>> = {
    'Programs, by name': () => api.programs.list(place),
    'Programs, newest': () => api.programs.list({ ...place, sort: 'newest' }),
    'Programs, searched': () => api.programs.list({ ...place, search: 'abcd' }),
    'Programs, of a rare status': () => api.programs.list({ ...place, status: 'suspended' }),
    'Programs of a team': () => api.programs.list({ placeId: 'team_7' }),
    Teams: () => api.teams.list({ superappId }),
    Inbox: () => api.requests.list({ ...place, status: 'pending' }),
    'Past requests, searched': () => api.requests.list({ ...place, search: 'no such' }),
    'Review queue': () => api.submissions.queue({ superappId }),
    'Audit log': () => api.audit.list(place),
    'Ctrl-K': () => api.account.search({ search: 'abcd' }),
    Catalog: () => listCatalog(platform, { type: 'anonymous' }, { superappId, search: 'abcd' }),
    Orders: () => api.orders.list(scope),
    'Orders, far down': () => api.orders.list({ ...scope, cursor }),
    'Orders, refunded': () => api.orders.list({ ...scope, status: 'refunded' }),
    'Orders, of a rare kind': () => api.orders.list({ ...scope, kind: 'program' }),
    'Orders, of a week long ago': () =>
      api.orders.list({ ...scope, from: daysAgo(307), to: daysAgo(300) }),
    'Orders, searched': () => api.orders.list({ ...scope, search: 'T12345' }),
    'Orders of the busiest program, of a rare status': () =>
      api.orders.list({ scopeId: appidOf(1), status: 'closed' }),
    'Orders of a team': () => api.orders.list({ scopeId: 'team_7' }),
    "This month's statements": () => api.books.statements(place),
    'Revenue of 30 days': () => api.books.revenue(scope),
  };

  const figures: Record<string, number> = {};
  for (const [name, query] of Object.entries(lists))
    figures[`${name} (ms)`] = await slowRoundOf(query);

  return figures;
}
