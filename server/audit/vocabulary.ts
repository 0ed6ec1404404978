export const auditActions = [
  'person.create',
  'person.update',
  'person.sign_in',
  'person.change_password',
  'person.issue_reset',
  'person.reset_password',
  'session.revoke',
  'token.create',
  'token.revoke',
  'superapp.create',
  'superapp.update',
  'invitation.create',
  'invitation.revoke',
  'member.add',
  'member.change_role',
  'member.remove',
  'team.create',
  'team.update',
  'team.submit',
  'team.approve',
  'team.reject',
  'team.withdraw',
  'program.create',
  'program.update',
  'program.take_down',
  'program.restore',
  'program.suspend',
  'program.reinstate',
  'program.roll_back',
  'version.upload',
  'version.check',
  'version.submit',
  'version.approve',
  'version.reject',
  'version.withdraw',
  'version.release',
  'preview.create',
  'preview.revoke',
] as const;

export type AuditAction = (typeof auditActions)[number];

type EntityOf<Action> = Action extends `${infer Entity}.${string}` ? Entity : never;

export const auditEntities = [
  ...new Set(auditActions.map((action) => action.split('.')[0] as EntityOf<AuditAction>)),
];
