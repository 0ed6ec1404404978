import {
  grantPreview,
  listPreviews,
  revokePreview,
  simulateVersion,
} from '@/server/devices/distribution/preview-grants';
import { requestApi, revokeApi } from '@/server/publishing/apis/grant-api';
import { getProgramApis, listGrants } from '@/server/publishing/apis/read-grants';
import {
  countApiUsers,
  listRestrictedApis,
  restrictApi,
} from '@/server/publishing/apis/restrict-api';
import { unrestrictApi } from '@/server/publishing/apis/unrestrict-api';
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
import {
  clearAdvisories,
  describeAdvisories,
} from '@/server/publishing/evidence/advisories/manage-advisories';
import { regatherEvidence } from '@/server/publishing/evidence/gather-evidence';
import { getEvidence } from '@/server/publishing/evidence/read-evidence';
import { getPluginApis, savePluginApis } from '@/server/publishing/plugins/api-list';
import { requestPlugin, revokePlugin } from '@/server/publishing/plugins/grant-use';
import {
  countActiveHosts,
  getVersionPlugins,
  listDependents,
  listPluginVersions,
  listProgramPlugins,
} from '@/server/publishing/plugins/read-dependents';
import { getDirectoryEntry, listDirectory } from '@/server/publishing/plugins/read-directory';
import {
  reinstatePluginVersion,
  restorePluginVersion,
  suspendPluginVersion,
  takeDownPluginVersion,
} from '@/server/publishing/plugins/take-down-version';
import {
  dismissRollout,
  finishRollout,
  haltRollout,
  pauseRollout,
  raiseRollout,
  resumeRollout,
  scheduleRollout,
} from '@/server/publishing/releases/control-rollout';
import { listReleases } from '@/server/publishing/releases/read-releases';
import { getRollout, listUnhealthyRollouts } from '@/server/publishing/releases/read-rollout';
import { releaseVersion } from '@/server/publishing/releases/release-version';
import { rollBackProgram } from '@/server/publishing/releases/roll-back-program';
import {
  assignSubmission,
  claimNext,
  claimSubmission,
} from '@/server/publishing/submissions/claims';
import { withdrawVersion } from '@/server/publishing/submissions/decide-version';
import { answerExpedite, askToExpedite } from '@/server/publishing/submissions/expedite';
import { getReviewFigures } from '@/server/publishing/submissions/read-figures';
import { listQueue } from '@/server/publishing/submissions/read-queue';
import { getReviewProgress } from '@/server/publishing/submissions/read-review-progress';
import { getReviewPolicy, updateReviewPolicy } from '@/server/publishing/submissions/review-policy';
import { submitVersion } from '@/server/publishing/submissions/submit-version';
import { tickChecklist } from '@/server/publishing/submissions/tick-checklist';
import { getVersion, listVersions } from '@/server/publishing/versions/read-versions';
import { acceptFinding } from '@/server/publishing/workbench/accept-finding';
import { addComment, listThreads } from '@/server/publishing/workbench/comments';
import { getSourceFile, listSourceFiles } from '@/server/publishing/workbench/read-sources';
import { getComparison, getDesk } from '@/server/publishing/workbench/read-workbench';
import { mutation, query } from '../procedures';

export const publishingRouters = {
  versions: {
    list: query(listVersions),
    get: query(getVersion),
    submit: mutation(submitVersion),
    withdraw: mutation(withdrawVersion),
    simulate: mutation(simulateVersion),
    previews: query(listPreviews),
    grantPreview: mutation(grantPreview),
    revokePreview: mutation(revokePreview),
  },

  releases: {
    list: query(listReleases),
    release: mutation(releaseVersion),
    rollBack: mutation(rollBackProgram),
  },

  rollouts: {
    get: query(getRollout),
    unhealthy: query(listUnhealthyRollouts),
    raise: mutation(raiseRollout),
    pause: mutation(pauseRollout),
    resume: mutation(resumeRollout),
    schedule: mutation(scheduleRollout),
    finish: mutation(finishRollout),
    halt: mutation(haltRollout),
    dismiss: mutation(dismissRollout),
  },

  submissions: {
    queue: query(listQueue),
    progress: query(getReviewProgress),
    figures: query(getReviewFigures),
    policy: query(getReviewPolicy),
    updatePolicy: mutation(updateReviewPolicy),
    claim: mutation(claimSubmission),
    claimNext: mutation(claimNext),
    assign: mutation(assignSubmission),
    askToExpedite: mutation(askToExpedite),
    answerExpedite: mutation(answerExpedite),
    tick: mutation(tickChecklist),
  },

  workbench: {
    comparison: query(getComparison),
    desk: query(getDesk),
    files: query(listSourceFiles),
    file: query(getSourceFile),
    threads: query(listThreads),
    comment: mutation(addComment),
    acceptFinding: mutation(acceptFinding),
  },

  evidence: {
    get: query(getEvidence),
    regather: mutation(regatherEvidence),
  },

  advisories: {
    describe: query(describeAdvisories),
    clear: mutation(clearAdvisories),
  },

  plugins: {
    directory: query(listDirectory),
    entry: query(getDirectoryEntry),
    ofProgram: query(listProgramPlugins),
    ofVersion: query(getVersionPlugins),
    request: mutation(requestPlugin),
    revoke: mutation(revokePlugin),
    versions: query(listPluginVersions),
    dependents: query(listDependents),
    activeHosts: query(countActiveHosts),
    takeDown: mutation(takeDownPluginVersion),
    restore: mutation(restorePluginVersion),
    suspend: mutation(suspendPluginVersion),
    reinstate: mutation(reinstatePluginVersion),
    apis: query(getPluginApis),
    saveApis: mutation(savePluginApis),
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

  domains: {
    get: query(getProgramDomains),
    add: mutation(addProgramDomains),
    remove: mutation(removeProgramDomain),
    verify: mutation(verifyOwnership),
    explain: query(explainUrl),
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
};
