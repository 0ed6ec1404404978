import errors from './errors.json';
import fields from './fields.json';
import findings from './findings.json';
import notifications from './notifications.json';
import roles from './roles.json';
import shell from './shell.json';
import tokens from './tokens.json';
import ui from './ui.json';

export const en = {
  errors,
  fields,
  findings,
  notifications,
  roles,
  shell,
  tokens,
  ui,
};
