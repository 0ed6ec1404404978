/** A client of Atrium's OpenServer. `config` is `{openServerUrl, appid, secret}`. */
export function openServer(config) {
  let accessToken;

  async function call(path, query, body) {
    const response = await fetch(`${config.openServerUrl}${path}?${new URLSearchParams(query)}`, {
      method: body ? 'POST' : 'GET',
      body,
      signal: AbortSignal.timeout(5000),
    });

    // Failures come with HTTP 200 too.
    const reply = await response.json();
    if (reply.errcode) throw Object.assign(new Error(reply.errmsg), { errcode: reply.errcode });
    return reply;
  }

  async function fetchAccessToken() {
    const { appid, secret } = config;
    const body = JSON.stringify({ grant_type: 'client_credential', appid, secret });
    accessToken = (await call('/cgi-bin/stable_token', {}, body)).access_token;
  }

  return {
    codeToSession(code) {
      const { appid, secret } = config;
      return call('/sns/jscode2session', {
        appid,
        secret,
        js_code: code,
        grant_type: 'authorization_code',
      });
    },

    /** Gets a new access token, once, when the old one is dead. */
    async post(path, fields) {
      const send = () => call(path, { access_token: accessToken }, JSON.stringify(fields));
      if (!accessToken) await fetchAccessToken();

      try {
        return await send();
      } catch (error) {
        if (error.errcode !== 40001 && error.errcode !== 42001) throw error;
        await fetchAccessToken();
        return send();
      }
    },
  };
}
