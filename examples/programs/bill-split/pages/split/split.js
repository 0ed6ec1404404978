Page({
  data: { bill: '60', tips: [0, 10, 15], tip: 10, people: 2, notice: '' },

  onLoad() {
    this.setData(dlt.getStorageSync('settings') || {});
  },

  setBill({ detail }) {
    this.setData({ bill: detail.value });
  },

  setTip({ currentTarget }) {
    this.setData({ tip: currentTarget.dataset.tippercent });
  },

  setPeople({ value }) {
    this.setData({ people: value });
  },

  clearNotice() {
    this.setData({ notice: '' });
  },

  explain() {
    this.setData({
      notice: `The bill and a ${this.data.tip}% tip, shared by ${this.data.people}.`,
    });
  },

  keep() {
    const { tip, people } = this.data;

    dlt.setStorageSync('settings', { tip, people });
    this.setData({ notice: 'Kept for next time.' });
  },
});
