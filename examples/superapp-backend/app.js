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

async function pay({ prepayId, description, total, currency }) {
  const sheet = find('dialog');
  find('#description').textContent = description;
  find('#total').textContent = formatMoney(total, currency, navigator.language);

  sheet.returnValue = '';
  sheet.showModal();
  await new Promise((resolve) => sheet.addEventListener('close', resolve, { once: true }));

  return sheet.returnValue === 'pay' && (await post('/app/pay', { prepayId })).paid === true;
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
    services: { components: { signaturePad: insertSignaturePad } },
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

// A program's QR code leads here, if this page is the superapp's launch link.
const { appid, page, scene } = Object.fromEntries(new URLSearchParams(location.search));
if (appid) {
  // The container has told the user why.
  container
    .open(appid, { path: page, query: scene ? { scene } : {}, scene: 1047 })
    .catch(({ code }) => console.info(code));
}
