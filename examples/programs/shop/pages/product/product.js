const { addToCart } = require('../../lib/cart');
const { findProduct, listProducts } = require('../../lib/catalog');

Page({
  data: { product: null, canShare: wx.canIUse('button.open-type.share') },

  onLoad(query) {
    const product = findProduct(query.id) || listProducts()[0];

    this.setData({ product });
    wx.setNavigationBarTitle({ title: product.name });
    wx.reportEvent('view_product', { product: product.id });
  },

  /** With no `path`, the link opens this page with its query. */
  onShareAppMessage() {
    const { name, image } = this.data.product;

    return { title: `${name}, from Sample Tea Shop`, imageUrl: image };
  },

  add() {
    addToCart(this.data.product.id);
  },
});
