import { exportAudit, exportPlatformAudit } from '@/server/admin/overviews/read-audit';
import { getSuperapp } from '@/server/admin/overviews/read-superapps';
import { getTeam, listTeams } from '@/server/admin/overviews/read-teams';
import { importAdvisories } from '@/server/publishing/evidence/advisories/manage-advisories';
import { describeCaller } from '@/server/tenancy/tokens/describe-caller';
import { route } from '../route';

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
