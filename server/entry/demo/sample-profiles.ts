import type { Fault, Profile } from './sample-traffic';

function fault(
  type: Fault['type'],
  message: string,
  frames: string[],
  chance: Fault['chance'],
  failedRoute?: string,
): Fault {
  const labelled = `${message} (sample)`;
  const stack = [labelled, ...frames.map((frame) => `    at ${frame}`)].join('\n');
  return { type, message: labelled, stack, chance, failedRoute };
}

const pages = [
  'pages/home/home',
  'pages/product/product',
  'pages/cart/cart',
  'orders/pages/list/list',
];

const missingPrice = (chance: Fault['chance']) =>
  fault(
    'crash',
    "TypeError: Cannot read properties of undefined (reading 'price')",
    ['readCart (lib/cart.js:26:56)', 'Page.onShow (pages/cart/cart.js:7:23)'],
    chance,
    '/v1/prices',
  );

const unknownProduct = (chance: Fault['chance']) =>
  fault(
    'crash',
    "TypeError: Cannot read properties of undefined (reading 'name')",
    ['Page.onLoad (pages/product/product.js:11:47)'],
    chance,
    '/v1/products/:id',
  );

const fullStorage = fault(
  'error',
  'Error: setStorageSync:fail exceed storage max size',
  [
    'changeQuantity (lib/cart.js:11:6)',
    'addToCart (lib/cart.js:15:3)',
    'Page.add (pages/product/product.js:15:5)',
  ],
  () => 0.006,
);

const outOfMemory = fault('crash', 'The container ran out of memory', [], () => 0.002);

const usualFaults = [unknownProduct(() => 0.003), fullStorage, outOfMemory];

/** How each of the demo's programs behaves on devices. */
export const profiles = {
  shop: {
    pages,
    faults: [missingPrice((version) => (version === '1.0.0' ? 0.012 : 0)), ...usualFaults],
    startMs: (version) => (version === '1.0.0' ? 520 : 410),
  },
  game: { pages: [], faults: [{ ...outOfMemory, chance: () => 0.008 }], startMs: () => 760 },
  club: {
    pages,
    faults: usualFaults,
    startMs: (version) => (version === '1.2.0' ? 380 : 450),
  },
  delivery: {
    pages,
    faults: [missingPrice((version) => (version === '1.1.0' ? 0.4 : 0)), ...usualFaults],
    startMs: () => 440,
  },
} satisfies Record<string, Profile>;
