export const classicToken = ({ open, appid, secret }, more) =>
  open('/cgi-bin/token', { grant_type: 'client_credential', appid, secret, ...more });

/** A live token gets as far as the endpoint's own complaint, 40097. */
export async function fateOf({ open }, { access_token }) {
  const { errcode } = await open('/wxa/checksession', { access_token });
  return errcode === 40097 ? 'works' : errcode;
}
