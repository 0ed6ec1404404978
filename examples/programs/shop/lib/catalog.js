// Sample data. Prices are in cents.
const products = [
  {
    id: 'sencha',
    name: 'Sencha',
    note: 'Grassy and bright',
    price: 850,
    image: '/images/sencha.svg',
  },
  {
    id: 'oolong',
    name: 'Roasted oolong',
    note: 'Toasty, with honey',
    price: 1200,
    image: '/images/oolong.svg',
  },
  {
    id: 'hibiscus',
    name: 'Hibiscus',
    note: 'Tart and fruity',
    price: 650,
    image: '/images/hibiscus.svg',
  },
  {
    id: 'earl-grey',
    name: 'Earl Grey',
    note: 'Black, with bergamot',
    price: 790,
    image: '/images/earl-grey.svg',
  },
];

function formatPrice(cents) {
  return `$${(cents / 100).toFixed(2)}`;
}

function listProducts() {
  return products.map((product) => ({ ...product, priceText: formatPrice(product.price) }));
}

function findProduct(id) {
  return listProducts().find((product) => product.id === id);
}

module.exports = { findProduct, formatPrice, listProducts };
