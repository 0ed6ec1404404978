import { exportAudit, exportPlatformAudit } from '@/server/admin/overviews/read-audit';
import { getSuperapp } from '@/server/admin/overviews/read-superapps';
import { getTeam, listTeams } from '@/server/admin/overviews/read-teams';
import { importAdvisories } from '@/server/publishing/evidence/advisories/manage-advisories';
import { describeCaller } from '@/server/tenancy/tokens/describe-caller';
import { fileRoute, route } from '../route';
import * as replies from './account-replies';

export const account = {
  getCaller: route('GET', '/me', describeCaller, replies.caller),
  getSuperapp: route('GET', '/superapps/:superappId', getSuperapp, replies.superapp),
  listTeams: route('GET', '/superapps/:superappId/teams', listTeams, replies.teamPage),
  getTeam: route('GET', '/teams/:teamId', getTeam, replies.team),
  exportAudit: fileRoute('/audit.csv', exportAudit, { csv: 'audit-log' }),
  exportPlatformAudit: fileRoute('/platform/audit.csv', exportPlatformAudit, {
    csv: 'platform-audit-log',
  }),
  importAdvisories: route(
    'POST',
    '/platform/advisories',
    importAdvisories,
    replies.advisoryImport,
    { takesZip: true },
  ),
};
