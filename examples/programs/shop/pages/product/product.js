const { addToCart } = require('../../lib/cart');
const { findProduct, listProducts } = require('../../lib/catalog');

Page({
  data: { product: null },

  onLoad(query) {
    const product = findProduct(query.id) || listProducts()[0];

    this.setData({ product });
    wx.setNavigationBarTitle({ title: product.name });
  },

  add() {
    addToCart(this.data.product.id);
  },
});
