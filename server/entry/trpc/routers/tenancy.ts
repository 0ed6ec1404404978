import { changeRole, removeMember } from '@/server/admin/offboarding/change-membership';
import { previewMembershipChange } from '@/server/admin/offboarding/preview-membership-change';
import { listAudit } from '@/server/admin/overviews/read-audit';
import { getProgram, listPrograms } from '@/server/admin/overviews/read-programs';
import { getSuperapp, summariseSuperapp } from '@/server/admin/overviews/read-superapps';
import { getTeam, listTeams } from '@/server/admin/overviews/read-teams';
import { searchConsole } from '@/server/admin/search/search-console';
import { updateListing } from '@/server/publishing/listings/update-listing';
import {
  reinstateProgram,
  restoreProgram,
  suspendProgram,
  takeDownProgram,
} from '@/server/publishing/releases/take-down-program';
import { changePassword } from '@/server/tenancy/accounts/change-password';
import { confirmEmail, requestEmailProof } from '@/server/tenancy/accounts/confirm-email';
import { confirmIdentity, prepareToConnect } from '@/server/tenancy/accounts/confirm-identity';
import { describeSignIn } from '@/server/tenancy/accounts/describe-sign-in';
import { completeSetup, describeSetup } from '@/server/tenancy/accounts/first-run';
import {
  beginTwoFactor,
  disableTwoFactor,
  enableTwoFactor,
  getSecurity,
  renewRecoveryCodes,
  resetTwoFactor,
} from '@/server/tenancy/accounts/manage-two-factor';
import { getProfile, updateProfile } from '@/server/tenancy/accounts/profile';
import { describeReset, resetPassword } from '@/server/tenancy/accounts/reset-password';
import { listSessions, revokeSession } from '@/server/tenancy/accounts/sessions';
import { getSignInPolicy, updateSignInPolicy } from '@/server/tenancy/accounts/sign-in-policy';
import {
  changeSecretOverlap,
  getProgramKeys,
  revokeAppSecret,
  rotateAppSecret,
} from '@/server/tenancy/keys/app-secrets';
import { freezeAppSecret, setIpAllowlist } from '@/server/tenancy/keys/restrict-callers';
import {
  listSuperappKeys,
  retireSuperappKey,
  rotateSuperappKey,
} from '@/server/tenancy/keys/superapp-keys';
import { requestReset } from '@/server/tenancy/mail/forgot-password';
import { getMailPreferences, setMailPreferences } from '@/server/tenancy/mail/mail-preferences';
import { listMails, retryMail, sendTestMail } from '@/server/tenancy/mail/manage-mail';
import { acceptInvitation, describeInvitation } from '@/server/tenancy/members/accept-invitation';
import {
  inviteMember,
  listInvitations,
  revokeInvitation,
} from '@/server/tenancy/members/invite-member';
import { listMembers } from '@/server/tenancy/members/list-members';
import {
  listNotifications,
  markNotificationsRead,
} from '@/server/tenancy/notifications/read-notifications';
import { createProgram } from '@/server/tenancy/programs/create-program';
import { updateSuperapp } from '@/server/tenancy/superapps/update-superapp';
import { createTeam } from '@/server/tenancy/teams/create-team';
import { createPersonalToken, createProgramToken } from '@/server/tenancy/tokens/create-token';
import {
  listPersonalTokens,
  listProgramTokens,
  revokePersonalToken,
  revokeProgramToken,
} from '@/server/tenancy/tokens/manage-tokens';
import {
  applyAsTeam,
  describeApplication,
  reapplyAsTeam,
  requestApplicationLink,
} from '@/server/workflow/admission/admission';
import { renameTeam } from '@/server/workflow/admission/rename-team';
import { mutation, query } from '../procedures';

export const tenancyRouters = {
  auth: {
    describe: query(describeSignIn),
    describeSetup: query(describeSetup),
    completeSetup: mutation(completeSetup),
    describeInvitation: query(describeInvitation),
    acceptInvitation: mutation(acceptInvitation),
    describeReset: query(describeReset),
    resetPassword: mutation(resetPassword),
    describeApplication: query(describeApplication),
    requestApplicationLink: mutation(requestApplicationLink),
    apply: mutation(applyAsTeam),
  },

  account: {
    profile: query(getProfile),
    updateProfile: mutation(updateProfile),
    changePassword: mutation(changePassword),
    sessions: query(listSessions),
    revokeSession: mutation(revokeSession),
    tokens: query(listPersonalTokens),
    createToken: mutation(createPersonalToken),
    revokeToken: mutation(revokePersonalToken),
    notifications: query(listNotifications),
    markRead: mutation(markNotificationsRead),
    search: query(searchConsole),
  },

  security: {
    get: query(getSecurity),
    confirm: mutation(confirmIdentity),
    requestEmailProof: mutation(requestEmailProof),
    confirmEmail: mutation(confirmEmail),
    prepareToConnect: mutation(prepareToConnect),
    beginTwoFactor: mutation(beginTwoFactor),
    enableTwoFactor: mutation(enableTwoFactor),
    renewRecoveryCodes: mutation(renewRecoveryCodes),
    disableTwoFactor: mutation(disableTwoFactor),
    resetTwoFactor: mutation(resetTwoFactor),
    policy: query(getSignInPolicy),
    updatePolicy: mutation(updateSignInPolicy),
  },

  mail: {
    list: query(listMails),
    sendTest: mutation(sendTestMail),
    retry: mutation(retryMail),
    preferences: query(getMailPreferences),
    setPreferences: mutation(setMailPreferences),
    requestReset: mutation(requestReset),
  },

  superapps: {
    get: query(getSuperapp),
    summary: query(summariseSuperapp),
    update: mutation(updateSuperapp),
  },

  teams: {
    list: query(listTeams),
    get: query(getTeam),
    create: mutation(createTeam),
    rename: mutation(renameTeam),
    reapply: mutation(reapplyAsTeam),
  },

  members: {
    list: query(listMembers),
    previewChange: query(previewMembershipChange),
    changeRole: mutation(changeRole),
    remove: mutation(removeMember),
    invitations: query(listInvitations),
    invite: mutation(inviteMember),
    revokeInvitation: mutation(revokeInvitation),
  },

  audit: {
    list: query(listAudit),
  },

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

  programs: {
    list: query(listPrograms),
    get: query(getProgram),
    create: mutation(createProgram),
    updateListing: mutation(updateListing),
    takeDown: mutation(takeDownProgram),
    restore: mutation(restoreProgram),
    suspend: mutation(suspendProgram),
    reinstate: mutation(reinstateProgram),
    tokens: query(listProgramTokens),
    createToken: mutation(createProgramToken),
    revokeToken: mutation(revokeProgramToken),
  },
};
