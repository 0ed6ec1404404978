import { requestApi, revokeApi } from '@/server/apis/grant-api';
import { getProgramApis, listGrants } from '@/server/apis/read-grants';
import { countApiUsers, listRestrictedApis, restrictApi } from '@/server/apis/restrict-api';
import { unrestrictApi } from '@/server/apis/unrestrict-api';
import { getBackend, updateBackend } from '@/server/backend/backend-settings';
import { testConnection } from '@/server/backend/test-connection';
import {
  getDelivery,
  listProgramDeliveries,
  listSuperappDeliveries,
  replayDelivery,
} from '@/server/deliveries/manage-deliveries';
import { addProgramDomains, removeProgramDomain } from '@/server/domains/program-domains';
import {
  explainUrl,
  explainUrlForAll,
  getProgramDomains,
  listDomainsInUse,
} from '@/server/domains/read-domains';
import {
  addDomainRules,
  listDomainRules,
  previewDomainRules,
  removeDomainRule,
} from '@/server/domains/superapp-rules';
import { verifyOwnership } from '@/server/domains/verify-ownership';
import { eraseUser } from '@/server/erasure/erase-user';
import {
  changeSecretOverlap,
  getProgramKeys,
  revokeAppSecret,
  rotateAppSecret,
} from '@/server/keys/app-secrets';
import { freezeAppSecret, setIpAllowlist } from '@/server/keys/restrict-callers';
import {
  listSuperappKeys,
  retireSuperappKey,
  rotateSuperappKey,
} from '@/server/keys/superapp-keys';
import {
  addProgramTemplate,
  listProgramTemplates,
  removeProgramTemplate,
} from '@/server/messages/program-templates';
import {
  createLibraryTemplate,
  listLibrary,
  retireLibraryTemplate,
} from '@/server/messages/template-library';
import { listFailedCalls } from '@/server/openserver/call-failures';
import { getIntegration } from '@/server/openserver/get-integration';
import { allowHost, disallowHost, listAllowedHosts } from '@/server/outbound/allowed-hosts';
import {
  getPushChannel,
  savePushChannel,
  sendTestPush,
  switchPushChannel,
} from '@/server/push/configure-push';
import { mutation, query } from '../procedures';

export const integrationRouters = {
  appSecrets: {
    get: query(getProgramKeys),
    rotate: mutation(rotateAppSecret),
    revoke: mutation(revokeAppSecret),
    changeOverlap: mutation(changeSecretOverlap),
    freeze: mutation(freezeAppSecret),
    setIpAllowlist: mutation(setIpAllowlist),
  },

  superappKeys: {
    list: query(listSuperappKeys),
    rotate: mutation(rotateSuperappKey),
    retire: mutation(retireSuperappKey),
  },

  backend: {
    get: query(getBackend),
    update: mutation(updateBackend),
    test: mutation(testConnection),
    eraseUser: mutation(eraseUser),
  },

  allowedHosts: {
    list: query(listAllowedHosts),
    allow: mutation(allowHost),
    disallow: mutation(disallowHost),
  },

  domainRules: {
    list: query(listDomainRules),
    // A pasted list does not fit into a query's URL.
    preview: mutation(previewDomainRules),
    add: mutation(addDomainRules),
    remove: mutation(removeDomainRule),
    inUse: query(listDomainsInUse),
    explain: query(explainUrlForAll),
  },

  domains: {
    get: query(getProgramDomains),
    add: mutation(addProgramDomains),
    remove: mutation(removeProgramDomain),
    verify: mutation(verifyOwnership),
    explain: query(explainUrl),
  },

  apis: {
    restricted: query(listRestrictedApis),
    countUsers: query(countApiUsers),
    restrict: mutation(restrictApi),
    unrestrict: mutation(unrestrictApi),
    grants: query(listGrants),
    ofProgram: query(getProgramApis),
    request: mutation(requestApi),
    revoke: mutation(revokeApi),
  },

  templates: {
    library: query(listLibrary),
    create: mutation(createLibraryTemplate),
    retire: mutation(retireLibraryTemplate),
    ofProgram: query(listProgramTemplates),
    add: mutation(addProgramTemplate),
    remove: mutation(removeProgramTemplate),
  },

  push: {
    get: query(getPushChannel),
    save: mutation(savePushChannel),
    switch: mutation(switchPushChannel),
    sendTest: mutation(sendTestPush),
  },

  deliveries: {
    ofProgram: query(listProgramDeliveries),
    ofSuperapp: query(listSuperappDeliveries),
    get: query(getDelivery),
    replay: mutation(replayDelivery),
  },

  integration: {
    get: query(getIntegration),
    failedCalls: query(listFailedCalls),
  },
};
