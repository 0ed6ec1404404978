/** The program's half of a login, and its backend's calls. Secrets are read from the environment. */
export function loginSnippets(openServerUrl: string, appid: string, backendHost: string) {
  const program = `wx.login({
  success({ code }) {
    wx.request({
      url: 'https://${backendHost}/login',
      method: 'POST',
      data: { code },
    });
  },
});`;

  const exchangeInNode = `async function exchange(code) {
  const query = new URLSearchParams({
    appid: '${appid}',
    secret: process.env.ATRIUM_APP_SECRET,
    js_code: code,
    grant_type: 'authorization_code',
  });
  const response = await fetch(\`${openServerUrl}/sns/jscode2session?\${query}\`);

  const reply = await response.json();
  if (reply.errcode) throw new Error(reply.errmsg);
  return reply;
}`;

  const exchangeInCurl = `curl -G "${openServerUrl}/sns/jscode2session" \\
  -d appid=${appid} \\
  -d secret="$ATRIUM_APP_SECRET" \\
  -d js_code="$CODE" \\
  -d grant_type=authorization_code`;

  const token = `curl "${openServerUrl}/cgi-bin/stable_token" \\
  -H "Content-Type: application/json" \\
  -d '{
    "grant_type": "client_credential",
    "appid": "${appid}",
    "secret": "'"$ATRIUM_APP_SECRET"'"
  }'`;

  const phone = `curl "${openServerUrl}/wxa/business/getuserphonenumber?access_token=$ACCESS_TOKEN" \\
  -H "Content-Type: application/json" \\
  -d '{ "code": "'"$CODE"'" }'`;

  return { program, exchangeInNode, exchangeInCurl, token, phone };
}
