const { changeQuantity, placeOrder, readCart } = require('../../lib/cart');

Page({
  data: { lines: [], totalText: '', pickupPlace: '' },

  onShow() {
    this.setData({ ...readCart(), pickupPlace: getApp().globalData.pickupPlace });
  },

  change(event) {
    const { id, change } = event.currentTarget.dataset;

    changeQuantity(id, Number(change));
    this.setData(readCart());
  },

  choosePickupPlace() {
    wx.chooseLocation({
      success: ({ name }) => {
        getApp().globalData.pickupPlace = name;
        this.setData({ pickupPlace: name });
      },
      fail: () => wx.showToast({ title: 'No place was chosen', icon: 'none' }),
    });
  },

  checkOut() {
    placeOrder(this.data.pickupPlace);
    this.openOrders();
  },

  openOrders() {
    wx.navigateTo({ url: '/orders/pages/list/list' });
  },
});
