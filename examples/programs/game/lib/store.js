const { backendUrl } = require('./config');

const productId = 'extra_lives';
const livesPerPack = 5;

// A preview can make only sandbox orders.
const env = wx.getAccountInfoSync().miniProgram.envVersion === 'release' ? 0 : 1;

async function call(method, path, data, session) {
  const header = { authorization: `Bearer ${session}` };
  const reply = await new Promise((success, fail) =>
    wx.request({ url: backendUrl + path, method, header, data, success, fail }),
  );

  if (reply.statusCode !== 200) throw new Error(reply.data.error);

  return reply.data;
}

/** Gives the number of lives that were bought. */
async function buyLives() {
  const { session } = await call('POST', '/login', await wx.login());
  const method = 'requestMidasPaymentGameItem';

  const countPacks = async () =>
    (await call('GET', '/items', { env }, session)).items.filter((id) => id === productId).length;

  const before = await countPacks();

  await wx.requestMidasPaymentGameItem(
    await call('POST', '/orders', { productId, env, method }, session),
  );

  // Only the backend knows of the delivery, which follows the payment by a moment.
  for (let tries = 0; tries < 60; tries++) {
    if ((await countPacks()) > before) return livesPerPack;

    await new Promise((resolve) => setTimeout(resolve, 500));
  }

  throw new Error('The lives have not been delivered yet');
}

module.exports = { buyLives };
