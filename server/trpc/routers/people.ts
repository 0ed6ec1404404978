import { changePassword } from '@/server/accounts/change-password';
import { describeEntrance } from '@/server/accounts/describe-entrance';
import { completeSetup, describeSetup } from '@/server/accounts/first-run';
import { listPeople, updatePerson } from '@/server/accounts/manage-people';
import { getProfile, updateProfile } from '@/server/accounts/profile';
import { describeReset, issueResetLink, resetPassword } from '@/server/accounts/reset-password';
import { listSessions, revokeSession } from '@/server/accounts/sessions';
import { listAudit, listPlatformAudit } from '@/server/audit/read-audit';
import { acceptInvitation, describeInvitation } from '@/server/members/accept-invitation';
import { changeRole, removeMember } from '@/server/members/change-membership';
import {
  inviteMember,
  inviteSuperappAdmin,
  listInvitations,
  revokeInvitation,
} from '@/server/members/invite-member';
import { listMembers } from '@/server/members/list-members';
import { previewMembershipChange } from '@/server/members/preview-membership-change';
import {
  listNotifications,
  markNotificationsRead,
} from '@/server/notifications/read-notifications';
import { searchConsole } from '@/server/search/search-console';
import { createSuperapp } from '@/server/superapps/create-superapp';
import { getSuperapp, listSuperapps, summariseSuperapp } from '@/server/superapps/read-superapps';
import { updateSuperapp } from '@/server/superapps/update-superapp';
import {
  applyAsTeam,
  describeApplication,
  reapplyAsTeam,
  requestApplicationLink,
} from '@/server/teams/admission';
import { createTeam } from '@/server/teams/create-team';
import { getTeam, listTeams } from '@/server/teams/read-teams';
import { renameTeam } from '@/server/teams/rename-team';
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
