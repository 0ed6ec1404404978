import { getTranslations } from 'next-intl/server';
import type { Permission } from '@/server/tenancy/access/roles';
import { loadSuperapp, loadTeam, requirePlatformAdmin } from './load-place';

export type Translate = Awaited<ReturnType<typeof getTranslations<never>>>;

type Route = { params: Promise<{ teamId?: string; superappId?: string }> };

/**
 * A page's `generateMetadata`, for a title in the reader's language. It loads the page's team or
 * superapp, since Next keeps the title of a page that is not found unless this is not found too.
 */
export function titled(pick: (t: Translate) => string, needs: Permission | 'platform' = 'view') {
  return async ({ params }: Route) => {
    const { teamId, superappId } = await params;

    if (needs === 'platform') await requirePlatformAdmin();
    else if (teamId) await loadTeam(teamId, needs);
    else if (superappId) await loadSuperapp(superappId, needs);

    return { title: pick(await getTranslations()) };
  };
}
