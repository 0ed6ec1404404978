import { defineList } from '@/components/ui/table/define-list';
import { devicePlatforms, logLevels } from '@/server/core/telemetry/vocabulary';

const origin = { version: 'text', platform: devicePlatforms } as const;

export const logList = defineList({
  filters: { level: logLevels, ...origin, from: 'date', to: 'date' },
  limit: 50,
});

/** Longer than lines are kept, so that a search without dates reads all of them. */
export const allLogs = { range: '30d' } as const;

export const occurrenceList = defineList({ filters: origin, limit: 10 });
