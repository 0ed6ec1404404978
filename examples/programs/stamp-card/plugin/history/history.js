const stamps = require('../stamps');

Page({
  onShow() {
    const rows = stamps.list().map(({ reason, at }) => ({
      reason,
      time: new Date(at).toLocaleTimeString(),
    }));

    this.setData({ rows });
  },
});
