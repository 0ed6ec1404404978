const { formatPrice, listProducts } = require('./catalog');

function readQuantities() {
  return wx.getStorageSync('cart') || {};
}

function changeQuantity(id, change) {
  const quantities = readQuantities();

  quantities[id] = Math.max(0, (quantities[id] || 0) + change);
  wx.setStorageSync('cart', quantities);
}

function addToCart(id) {
  changeQuantity(id, 1);
  wx.reportEvent('add_to_cart', { product: id });
  wx.showToast({ title: 'Added to cart' });
}

function readCart() {
  const quantities = readQuantities();

  const lines = listProducts()
    .map((product) => ({ ...product, quantity: quantities[product.id] || 0 }))
    .filter((line) => line.quantity > 0);

  const total = lines.reduce((sum, line) => sum + line.price * line.quantity, 0);

  return { lines, totalText: formatPrice(total) };
}

function readOrders() {
  return wx.getStorageSync('orders') || [];
}

function placeOrder(pickupPlace) {
  const { lines, totalText } = readCart();
  const orders = readOrders();
  const summary = lines.map((line) => `${line.quantity} × ${line.name}`).join(', ');

  wx.setStorageSync('orders', [
    { number: orders.length + 1, summary, totalText, pickupPlace },
    ...orders,
  ]);
  wx.removeStorageSync('cart');
  wx.reportEvent('place_order', { lines: lines.length });
}

module.exports = { addToCart, changeQuantity, placeOrder, readCart, readOrders };
