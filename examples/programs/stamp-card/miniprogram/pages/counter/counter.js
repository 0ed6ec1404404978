const stamps = requirePlugin('stamps');

Page({
  data: { status: 'Sample data. Nothing is charged.' },

  async buy() {
    try {
      // The plug-in runs in a context of its own, so its functions answer with promises.
      const count = await stamps.addStamp('A cup of sencha');

      this.setData({ status: `Tea bought. Stamps: ${count}` });
    } catch {
      this.setData({ status: 'Tea bought, without a stamp.' });
    }
  },

  onRedeem({ detail }) {
    this.setData({ status: `A free tea for ${detail.stamps} stamps.` });
  },
});
