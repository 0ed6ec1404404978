const { addToCart } = require('../../lib/cart');
const { listProducts } = require('../../lib/catalog');

Page({
  data: { products: listProducts() },

  openProduct(event) {
    wx.navigateTo({ url: `/pages/product/product?id=${event.detail.id}` });
  },

  addProduct(event) {
    addToCart(event.detail.id);
  },
});
