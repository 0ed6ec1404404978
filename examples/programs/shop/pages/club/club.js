const backend = require('../../lib/backend');

const log = wx.getRealtimeLogManager();

// A preview can make only sandbox orders.
const env = wx.getAccountInfoSync().miniProgram.envVersion === 'release' ? 0 : 1;

Page({
  data: { signedIn: false, offers: [], problem: '' },

  signIn() {
    this.attempt(async () => {
      await backend.signIn();
      await this.refresh();
    });
  },

  buy(event) {
    const productId = event.currentTarget.dataset.id;

    this.attempt(async () => {
      log.info('Buying', productId);
      await wx.requestVirtualPayment(await backend.call('POST', '/orders', { productId, env }));
      wx.reportEvent('pay', { product: productId });

      // Only the backend knows of the delivery, which follows the payment by a moment.
      for (let tries = 0; tries < 60; tries++) {
        if ((await this.refresh()).includes(productId)) return;
        await new Promise((resolve) => setTimeout(resolve, 500));
      }

      log.warn('Paid, but not delivered after 30 s:', productId);
    });
  },

  async refresh() {
    const { offers, items } = await backend.call('GET', '/items', { env });

    this.setData({
      signedIn: true,
      offers: offers.map((offer) => ({
        productId: offer.productId,
        name: offer.name || offer.productId,
        label: `${(offer.price / 100).toFixed(2)} ${offer.currency}`,
        owned: items.includes(offer.productId),
      })),
    });
    return items;
  },

  attempt(work) {
    this.setData({ problem: '' });
    work().catch((error) => this.setData({ problem: error.errCode === -2 ? '' : error.errMsg }));
  },
});
