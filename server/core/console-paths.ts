/** Where things are in the console, for pages, notifications and one-time links alike. */
export const paths = {
  signIn: '/sign-in',
  twoFactor: '/two-factor',
  setup: (token: string) => `/setup/${token}`,
  invitation: (token: string) => `/invite/${token}`,
  forgot: '/forgot',
  reset: (token: string) => `/reset/${token}`,
  application: (code: string) => `/apply/${code}`,
  account: '/account',
  security: '/account/security',
  platform: '/platform',
  superapp: (id: string) => `/superapps/${id}`,
  team: (id: string) => `/teams/${id}`,
  program: (appid: string) => `/programs/${appid}`,
  listing: (appid: string) => `/programs/${appid}/listing`,
  version: (appid: string, id: string) => `/programs/${appid}/versions/${id}`,
  crash: (appid: string, id: string) => `/programs/${appid}/crashes/${id}`,
  occurrence: (appid: string, crashId: string, id: string) =>
    `/programs/${appid}/crashes/${crashId}/occurrences/${id}`,
  logs: (appid: string) => `/programs/${appid}/logs`,
  launch: (appid: string, id: string) => `/programs/${appid}/logs/${id}`,
  feedback: (appid: string) => `/programs/${appid}/feedback`,
  development: (appid: string, page: string) => `/programs/${appid}/development/${page}`,
  failingDeliveries: (appid: string) => `/programs/${appid}/development/deliveries?status=failing`,
  programPayments: (appid: string) => `/programs/${appid}/payments`,
  plugins: (placeId: string) =>
    `/${placeId.startsWith('team_') ? 'teams' : 'superapps'}/${placeId}/plugins`,
  webhooks: (placeId: string) =>
    `/${placeId.startsWith('team_') ? 'teams' : 'superapps'}/${placeId}/webhooks`,
  programPlugins: (appid: string) => `/programs/${appid}/plugins`,
  order: (id: string) => `/orders/${id}`,
  preview: (appid: string) => `/preview/${appid}`,
  reviews: (superappId: string) => `/superapps/${superappId}/reviews`,
  request: (id: string) => `/requests/${id}`,
};

/** Next does not tell a layout which page was asked for, so the server passes it in this header. */
export const wantedPathHeader = 'x-atrium-path';

/** The nonce that this response's content security policy lets scripts run with. */
export const nonceHeader = 'x-atrium-nonce';
