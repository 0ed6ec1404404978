import { exportAudit, exportPlatformAudit } from '@/server/audit/read-audit';
import { importAdvisories } from '@/server/evidence/advisories/manage-advisories';
import { getSuperapp } from '@/server/superapps/read-superapps';
import { getTeam, listTeams } from '@/server/teams/read-teams';
import { describeCaller } from '@/server/tokens/describe-caller';
import { route } from './route';

export const account = {
  getCaller: route('GET', '/me', describeCaller),
  getSuperapp: route('GET', '/superapps/:superappId', getSuperapp),
  listTeams: route('GET', '/superapps/:superappId/teams', listTeams),
  getTeam: route('GET', '/teams/:teamId', getTeam),
  exportAudit: route('GET', '/audit.csv', exportAudit, { csv: 'audit-log' }),
  exportPlatformAudit: route('GET', '/platform/audit.csv', exportPlatformAudit, {
    csv: 'platform-audit-log',
  }),
  importAdvisories: route('POST', '/platform/advisories', importAdvisories, { takesZip: true }),
};
