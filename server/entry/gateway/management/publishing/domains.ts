import {
  addProgramDomains,
  removeProgramDomain,
} from '@/server/publishing/domains/program-domains';
import {
  explainUrl,
  explainUrlForAll,
  getProgramDomains,
  listDomainsInUse,
} from '@/server/publishing/domains/read-domains';
import {
  addDomainRules,
  listDomainRules,
  previewDomainRules,
  removeDomainRule,
} from '@/server/publishing/domains/superapp-rules';
import { verifyOwnership } from '@/server/publishing/domains/verify-ownership';
import { route } from '../route';

export const domains = {
  getProgramDomains: route('GET', '/programs/:appid/domains', getProgramDomains),
  addProgramDomains: route('POST', '/programs/:appid/domains', addProgramDomains),
  explainUrl: route('GET', '/programs/:appid/domains/explain', explainUrl),
  removeProgramDomain: route('DELETE', '/domains/:domainId', removeProgramDomain),
  verifyOwnership: route('POST', '/domains/:domainId/verify', verifyOwnership),
  listDomainsInUse: route('GET', '/superapps/:superappId/domains', listDomainsInUse),
  explainUrlForAll: route('GET', '/superapps/:superappId/domains/explain', explainUrlForAll),
  listDomainRules: route('GET', '/superapps/:superappId/domain-rules', listDomainRules),
  addDomainRules: route('POST', '/superapps/:superappId/domain-rules', addDomainRules),
  previewDomainRules: route(
    'POST',
    '/superapps/:superappId/domain-rules/preview',
    previewDomainRules,
  ),
  removeDomainRule: route('DELETE', '/domain-rules/:ruleId', removeDomainRule),
};
