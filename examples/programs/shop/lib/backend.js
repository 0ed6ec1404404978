const { backendUrl } = require('./config');

let session = '';

function call(method, path, data) {
  const header = session ? { authorization: `Bearer ${session}` } : {};

  return new Promise((resolve, reject) => {
    wx.request({
      url: backendUrl + path,
      method,
      header,
      data,
      success: (reply) =>
        reply.statusCode === 200 ? resolve(reply.data) : reject({ errMsg: reply.data.error }),
      fail: reject,
    });
  });
}

async function signIn() {
  const { code } = await wx.login();
  session = (await call('POST', '/login', { code })).session;
}

module.exports = { call, signIn };
