const { readOrders } = require('../../../lib/cart');

Page({
  data: { orders: [] },

  onShow() {
    this.setData({ orders: readOrders() });
  },
});
