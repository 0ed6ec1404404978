import account from './account.json';
import audit from './audit.json';
import entrance from './entrance.json';
import errors from './errors.json';
import fields from './fields.json';
import findings from './findings.json';
import members from './members.json';
import notifications from './notifications.json';
import platform from './platform.json';
import roles from './roles.json';
import shell from './shell.json';
import superapps from './superapps.json';
import teams from './teams.json';
import tokens from './tokens.json';
import ui from './ui.json';

export const en = {
  account,
  audit,
  entrance,
  errors,
  fields,
  findings,
  members,
  notifications,
  platform,
  roles,
  shell,
  superapps,
  teams,
  tokens,
  ui,
};
