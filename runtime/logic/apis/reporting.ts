import { readCustomEvent } from '@/runtime/shared/custom-event';
import { type LogLevel, logLevels } from '@/runtime/shared/events';
import { maxLogLength } from '@/runtime/shared/timeline';
import { asText, cutText } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { createLogger, log } from '../console';
import { host } from '../links';

const maxLabelLength = 200;

let filters: string[] = [];

const reportAs = (api: string) => (name: unknown, data: unknown) => {
  const fields = readCustomEvent(name, data, (problem) => log('warn', [`${api}: ${problem}.`]));

  if (fields) host.notify('report', { type: 'analytics', ...fields });
};

/** The labels lead, so that they outlast the cutting of a long line and a search finds it. */
function writeLine(level: LogLevel, tag: string, args: unknown[]): void {
  const labels = [tag, filters.join(' ')]
    .filter(Boolean)
    .map((label) => `[${cutText(label, maxLabelLength)}]`);
  const message = cutText([...labels, log(level, args)].join(' '), maxLogLength);

  host.notify('report', { type: 'log', level, message });
}

/** A filter gets a line of its own, since programs often set it after the lines that it is for. */
function addFilter(given: unknown, others: string[]): void {
  const filter = asText(given);
  const isNew = filter !== '' && !filters.includes(filter);

  filters = [filter, ...others.filter((other) => other !== filter)].filter(Boolean).slice(0, 20);

  if (isNew) writeLine('info', '', ['filter:', filter]);
}

function createRealtimeLog(tag: string): object {
  const writers = logLevels.map((level) => [
    level,
    (...args: unknown[]) => writeLine(level, tag, args),
  ]);

  return {
    ...Object.fromEntries(writers),
    log: (...args: unknown[]) => writeLine('info', tag, args),
    setFilterMsg: (filter: unknown) => addFilter(filter, []),
    addFilterMsg: (filter: unknown) => addFilter(filter, filters),
    tag: (name: unknown) => createRealtimeLog(asText(name)),
    // WeChat files lines under a page. A timeline has the pages between the lines.
    in: () => {},
  };
}

export const reportingApis = {
  getLogManager: createLogger,
  getRealtimeLogManager: () => createRealtimeLog(''),
  reportEvent: reportAs('reportEvent'),
  reportAnalytics: reportAs('reportAnalytics'),
} satisfies ApiGroup['now'];
