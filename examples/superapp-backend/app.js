// The superapp's side of the container, as it would run in its WebView.
import { insertSignaturePad } from './signature-pad.js';

const find = (selector) => document.querySelector(selector);
const post = async (path, body) =>
  (await fetch(path, { method: 'POST', body: JSON.stringify(body) })).json();

// A shipped app has these built in. That is what makes the keys worth trusting.
const { server, superappId, keys, users } = await (await fetch('/app/settings')).json();
const { createContainer, formatMoney, mountStorefront } = await import(
  `${server}/runtime/container.js`
);

/** Shows a dialog, and gives the value of the button that closed it. */
async function ask(selector) {
  const sheet = find(selector);

  sheet.returnValue = '';
  sheet.showModal();
  await new Promise((resolve) => sheet.addEventListener('close', resolve, { once: true }));

  return sheet.returnValue;
}

async function pay({ prepayId, description, total, currency }) {
  find('#description').textContent = description;
  find('#total').textContent = formatMoney(total, currency, navigator.language);

  return (await ask('#wallet')) === 'pay' && (await post('/app/pay', { prepayId })).paid === true;
}

const samplePlaces = {
  market: { name: 'Sample Market', address: '1 Sample Street', latitude: 31.23, longitude: 121.47 },
  station: { name: 'Sample Station', address: '9 Sample Road', latitude: 31.25, longitude: 121.45 },
};

/** A real app shows its map here. */
async function chooseLocation() {
  const place = samplePlaces[await ask('#places')];
  if (!place) throw new Error('cancel');

  return place;
}

let container = null;

function signIn(userId) {
  container?.close();

  container = createContainer({
    server,
    superappId,
    keys,
    element: find('main'),
    user: {
      id: userId,
      getToken: async () => (await post('/app/user-token', { userId })).userToken,
    },
    pay,
    services: {
      components: { signaturePad: insertSignaturePad },
      native: { chooseLocation },
      launchLink: `${location.origin}/`,
    },
  });
  container.addEventListener('change', () => {
    find('header').inert = container.current !== null;
  });

  mountStorefront(find('#storefront'), container);
  container.update().catch(() => console.info('Offline. Installed programs still open.'));
}

find('#user').append(...users.map(({ id, nick }) => new Option(nick, id)));
find('#user').addEventListener('change', ({ target }) => signIn(target.value));
signIn(users[0].id);
find('#device').textContent = await container.deviceId;

// Shared links lead here, and QR codes too if this page is the superapp's launch link.
if (new URLSearchParams(location.search).has('appid')) {
  // The container has told the user why.
  container.openLink(location.href).catch(({ code }) => console.info(code));
}
