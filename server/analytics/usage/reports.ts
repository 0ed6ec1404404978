import { readRankings } from './program-health';
import { readFilters, readInstalled, readSpread, readTopPages } from './read-audience';
import { readLastHour } from './read-last-hour';
import { readOverview } from './read-overview';
import { readRetention } from './read-retention';
import { readVersions } from './read-versions';
import { programReport, superappReport } from './report-scope';

export const programReports = {
  filters: programReport(readFilters),
  overview: programReport(readOverview),
  lastHour: programReport(readLastHour),
  retention: programReport(readRetention),
  spread: programReport(readSpread),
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
  rankings: superappReport(readRankings),
};
