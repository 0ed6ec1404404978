import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { countJobs } from '@/server/admin/system/count-jobs';
import { jobStates } from '@/server/admin/system/vocabulary';
import { analyticsStatus } from '@/server/analytics/usage/analytics-status';
import { type Platform, perPlatform } from '@/server/core/platform';

export const metricsOf = perPlatform(({ settings }) => {
  const registry = new Registry();
  const registers = [registry];
  if (settings.metricsToken) collectDefaultMetrics({ register: registry });

  return {
    registry,
    requests: new Histogram({
      name: 'atrium_http_request_duration_seconds',
      help: 'Time from the start of a request to the end of its reply.',
      labelNames: ['method', 'route', 'status'],
      buckets: [0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10],
      registers,
    }),
    jobRuns: new Counter({
      name: 'atrium_job_runs_total',
      help: 'Jobs that this replica has run.',
      labelNames: ['task', 'outcome'],
      registers,
    }),
    databaseUp: new Gauge({
      name: 'atrium_database_up',
      help: 'Whether this replica reaches the database.',
      registers,
    }),
    analyticsUp: new Gauge({
      name: 'atrium_analytics_up',
      help: 'Whether this replica can store and read analytics.',
      registers,
    }),
    analyticsLag: new Gauge({
      name: 'atrium_analytics_lag_seconds',
      help: 'How long the oldest acknowledged event has waited to be counted.',
      registers,
    }),
    jobs: new Gauge({
      name: 'atrium_jobs',
      help: 'Jobs in the queue that all replicas share.',
      labelNames: ['task', 'state'],
      registers,
    }),
    longestWait: new Gauge({
      name: 'atrium_job_wait_seconds',
      help: 'How long the oldest due job has waited for a worker.',
      labelNames: ['task'],
      registers,
    }),
  };
});

/** In Prometheus's text format. Without the database, the queue's figures are left out. */
export async function renderMetrics(platform: Platform) {
  const { registry, databaseUp, analyticsUp, analyticsLag, jobs, longestWait } =
    metricsOf(platform);
  const [counts, analytics] = await Promise.all([
    countJobs(platform.db).catch(() => null),
    analyticsStatus(platform).catch(() => null),
  ]);

  analyticsUp.set(analytics?.state === 'up' ? 1 : 0);
  if (analytics?.state === 'up') analyticsLag.set(analytics.lagSeconds);
  else analyticsLag.remove();

  databaseUp.set(counts ? 1 : 0);
  jobs.reset();
  longestWait.reset();

  for (const { task, waitSeconds, ...count } of counts ?? []) {
    for (const state of jobStates) jobs.set({ task, state }, count[state]);
    longestWait.set({ task }, waitSeconds);
  }
  return { type: registry.contentType, text: await registry.metrics() };
}
