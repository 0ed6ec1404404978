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
import { empty } from '../common-replies';
import { route } from '../route';
import * as replies from './domains-replies';

export const domains = {
  getProgramDomains: route(
    'GET',
    '/programs/:appid/domains',
    getProgramDomains,
    replies.programDomains,
  ),
  addProgramDomains: route(
    'POST',
    '/programs/:appid/domains',
    addProgramDomains,
    replies.addedDomains,
  ),
  explainUrl: route('GET', '/programs/:appid/domains/explain', explainUrl, replies.urlExplanation),
  removeProgramDomain: route('DELETE', '/domains/:domainId', removeProgramDomain, empty),
  verifyOwnership: route(
    'POST',
    '/domains/:domainId/verify',
    verifyOwnership,
    replies.verifiedDomain,
  ),
  listDomainsInUse: route(
    'GET',
    '/superapps/:superappId/domains',
    listDomainsInUse,
    replies.domainPage,
  ),
  explainUrlForAll: route(
    'GET',
    '/superapps/:superappId/domains/explain',
    explainUrlForAll,
    replies.urlExplanationForAll,
  ),
  listDomainRules: route(
    'GET',
    '/superapps/:superappId/domain-rules',
    listDomainRules,
    replies.rulePage,
  ),
  addDomainRules: route(
    'POST',
    '/superapps/:superappId/domain-rules',
    addDomainRules,
    replies.addedPatterns,
  ),
  previewDomainRules: route(
    'POST',
    '/superapps/:superappId/domain-rules/preview',
    previewDomainRules,
    replies.rulePreview,
  ),
  removeDomainRule: route('DELETE', '/domain-rules/:ruleId', removeDomainRule, empty),
};
