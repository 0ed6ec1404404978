import { readRankings } from './program-health';
import {
  readFilters,
  readInstalled,
  readReach,
  readSources,
  readSpread,
  readTopPages,
} from './read-audience';
import { readLastHour } from './read-last-hour';
import { readOverview } from './read-overview';
import { readRetention } from './read-retention';
import { readSessions } from './read-sessions';
import { readVersions } from './read-versions';
import { programReport, superappReport } from './report-scope';

export const programReports = {
  filters: programReport(readFilters),
  overview: programReport(readOverview),
  lastHour: programReport(readLastHour),
  retention: programReport(readRetention),
  spread: programReport(readSpread),
  reach: programReport(readReach),
  sources: programReport(readSources),
  sessions: programReport(readSessions),
  versions: programReport(readVersions),
  pages: programReport(readTopPages),
  installed: programReport(readInstalled),
};

export const superappReports = {
  filters: superappReport(readFilters),
  overview: superappReport(readOverview),
  lastHour: superappReport(readLastHour),
  retention: superappReport(readRetention),
  spread: superappReport(readSpread),
  reach: superappReport(readReach),
  sources: superappReport(readSources),
  sessions: superappReport(readSessions),
  rankings: superappReport(readRankings),
};
