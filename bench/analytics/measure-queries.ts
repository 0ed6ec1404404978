import { runFunnel } from '@/server/analytics/explore/funnel';
import { getSummary } from '@/server/analytics/usage/read-summary';
import { HOUR } from '@/server/core/clock';
import { appRouter } from '@/server/entry/trpc/router';
import { slowRoundOf } from '../support/measure';
import type { Scene } from './scene';

/** The p95 of each query that an analytics page makes, access check included. */
export async function measureQueries({ platform, admin, appid, superappId }: Scene) {
  const api = appRouter.createCaller({ platform, actor: admin, locale: 'en' });
  const figures: Record<string, number> = {};

  const views = {
    '30 days': { range: '30d' },
    '90 days, one platform': { range: '90d', platform: 'android' },
  } as const;

  const reports = {
    program: [
      'overview',
      'versions',
      'retention',
      'pages',
      'spread',
      'lastHour',
      'reach',
      'sources',
      'sessions',
    ],
    superapp: ['overview', 'rankings', 'retention', 'spread', 'lastHour'],
  } as const;

  for (const [view, filters] of Object.entries(views)) {
    for (const name of reports.program) {
      const query = () => api.programAnalytics[name]({ appid, ...filters });
      figures[`Program ${name}, ${view} (ms)`] = await slowRoundOf(query);
    }
    for (const name of reports.superapp) {
      const query = () => api.superappAnalytics[name]({ superappId, ...filters });
      figures[`Superapp ${name}, ${view} (ms)`] = await slowRoundOf(query);
    }
  }

  const steps = [0, 1, 2].map((n) => ({ page: `pages/page${n}/index` }));
  const crashId = (await api.crashes.list({ appid, sort: 'events' })).items[0]?.id ?? '';
  const from = new Date(Math.floor(Date.now() / HOUR - 30 * 24) * HOUR).toISOString();

  return {
    ...figures,
    'Program overview, today (ms)': await slowRoundOf(() =>
      api.programAnalytics.overview({ appid, range: 'today' }),
    ),
    'Funnel of three pages, 7 days (ms)': await slowRoundOf(() =>
      runFunnel(platform, admin, { appid, range: '7d', windowMinutes: 60, steps }),
    ),
    'Crash list (ms)': await slowRoundOf(() => api.crashes.list({ appid })),
    'One crash (ms)': await slowRoundOf(() => api.crashes.get({ crashId })),
    'Summary of 30 days (ms)': await slowRoundOf(() =>
      getSummary(platform, admin, { appid, from }),
    ),
  };
}
