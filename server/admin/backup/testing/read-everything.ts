import { managementTable } from '@/server/entry/gateway/management/areas';
import { inputSchemaOf } from '@/server/entry/gateway/openapi/describe-api';
import { send } from '@/server/testing/http';

const tablesById = {
  teamId: 'teams',
  versionId: 'versions',
  requestId: 'requests',
  orderId: 'orders',
  crashId: 'crash_groups',
  deliveryId: 'deliveries',
};

/**
 * Reads each stored row through every JSON route that takes its id, and gives the statuses by route.
 * A reply passes through its schema, so a value that an earlier release stored must fit it.
 */
export async function readEverything({ db, settings }, { superappId, appid, token }) {
  const ids = {
    superappId: [superappId],
    placeId: [superappId],
    scopeId: [superappId],
    appid: [appid],
  };
  for (const [field, table] of Object.entries(tablesById)) {
    ids[field] = (await db.$client`select id from ${db.$client(table)}`).map(({ id }) => id);
  }

  const replies = [];
  for (const route of managementTable.filter(({ method, reply }) => method === 'GET' && reply)) {
    const [field, ...others] = inputSchemaOf(route.operation).required ?? [];
    if (others.length > 0) continue;

    for (const id of ids[field] ?? []) {
      const path = route.path.includes(':')
        ? route.path.replace(/:\w+/, id)
        : `${route.path}?${field}=${id}`;
      const { status } = await send(`${settings.publicUrl}/api/v1${path}`, { token });
      replies.push({ route: route.id, status });
    }
  }
  return replies;
}
