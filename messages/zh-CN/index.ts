import account from './account.json';
import analytics from './analytics.json';
import apis from './apis.json';
import audit from './audit.json';
import auth from './auth.json';
import backend from './backend.json';
import books from './books.json';
import charts from './charts.json';
import crashes from './crashes.json';
import deliveries from './deliveries.json';
import domains from './domains.json';
import errors from './errors.json';
import evidence from './evidence.json';
import explore from './explore.json';
import feedback from './feedback.json';
import fields from './fields.json';
import findings from './findings.json';
import integration from './integration.json';
import items from './items.json';
import keys from './keys.json';
import logs from './logs.json';
import mail from './mail.json';
import members from './members.json';
import notifications from './notifications.json';
import orders from './orders.json';
import payments from './payments.json';
import platform from './platform.json';
import plugins from './plugins.json';
import programs from './programs.json';
import push from './push.json';
import reasons from './reasons.json';
import reference from './reference.json';
import releases from './releases.json';
import review from './review.json';
import roles from './roles.json';
import rollouts from './rollouts.json';
import routes from './routes.json';
import shell from './shell.json';
import signIn from './signIn.json';
import simulator from './simulator.json';
import submissions from './submissions.json';
import superapps from './superapps.json';
import teams from './teams.json';
import templates from './templates.json';
import tokens from './tokens.json';
import ui from './ui.json';
import versions from './versions.json';
import webhooks from './webhooks.json';
import workbench from './workbench.json';

export const zhCN = {
  signIn,
  feedback,
  workbench,
  submissions,
  reasons,
  evidence,
  simulator,
  apis,
  domains,
  backend,
  deliveries,
  reference,
  webhooks,
  routes,
  mail,
  integration,
  keys,
  push,
  templates,
  account,
  audit,
  crashes,
  analytics,
  explore,
  logs,
  rollouts,
  charts,
  auth,
  errors,
  fields,
  findings,
  members,
  notifications,
  books,
  items,
  orders,
  payments,
  platform,
  plugins,
  programs,
  releases,
  review,
  roles,
  shell,
  superapps,
  teams,
  tokens,
  ui,
  versions,
};
