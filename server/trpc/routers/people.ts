import { changePassword } from '@/server/accounts/change-password';
import { describeEntrance } from '@/server/accounts/describe-entrance';
import { completeSetup, describeSetup } from '@/server/accounts/first-run';
import { listPeople, updatePerson } from '@/server/accounts/manage-people';
import { getProfile, updateProfile } from '@/server/accounts/profile';
import { describeReset, issueResetLink, resetPassword } from '@/server/accounts/reset-password';
import { listSessions, revokeSession } from '@/server/accounts/sessions';
import {
  applyAsTeam,
  describeApplication,
  reapplyAsTeam,
  requestApplicationLink,
} from '@/server/admission/admission';
import { renameTeam } from '@/server/admission/rename-team';
import { acceptInvitation, describeInvitation } from '@/server/members/accept-invitation';
import {
  inviteMember,
  inviteSuperappAdmin,
  listInvitations,
  revokeInvitation,
} from '@/server/members/invite-member';
import { listMembers } from '@/server/members/list-members';
import {
  listNotifications,
  markNotificationsRead,
} from '@/server/notifications/read-notifications';
import { changeRole, removeMember } from '@/server/offboarding/change-membership';
import { previewMembershipChange } from '@/server/offboarding/preview-membership-change';
import { listAudit, listPlatformAudit } from '@/server/overviews/read-audit';
import { getSuperapp, listSuperapps, summariseSuperapp } from '@/server/overviews/read-superapps';
import { getTeam, listTeams } from '@/server/overviews/read-teams';
import { searchConsole } from '@/server/search/search-console';
import { createSuperapp } from '@/server/superapps/create-superapp';
import { updateSuperapp } from '@/server/superapps/update-superapp';
import { createTeam } from '@/server/teams/create-team';
import { createPersonalToken } from '@/server/tokens/create-token';
import { listPersonalTokens, revokePersonalToken } from '@/server/tokens/manage-tokens';
import { mutation, query } from '../procedures';

export const peopleRouters = {
  entrance: {
    describe: query(describeEntrance),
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

  platform: {
    superapps: query(listSuperapps),
    createSuperapp: mutation(createSuperapp),
    inviteAdmin: mutation(inviteSuperappAdmin),
    people: query(listPeople),
    updatePerson: mutation(updatePerson),
    issueResetLink: mutation(issueResetLink),
    audit: query(listPlatformAudit),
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
};
