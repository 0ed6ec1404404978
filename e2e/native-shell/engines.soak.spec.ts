import { test } from '../engines/phone';
import { engines } from '../engines/start-engine';
import { seedProgram } from '../support/programs';
import { pinnedKeys, shellUrl, stepsPage } from './support/program';

/** Runs in the page, as an app whose every reply sets a cookie and holds the one that was sent. */
function poseAsApp(settings) {
  const send = (message) =>
    window.atriumShell.receive(JSON.stringify({ atrium: 1, secret: 's'.repeat(22), ...message }));

  function postMessage(text) {
    const { id, method, params } = JSON.parse(text);
    if (method !== 'request') return;

    const body = { $bytes: btoa(new Map(params.headers).get('cookie') ?? 'none') };
    const headers = [['Set-Cookie', 'a=1; Expires=Fri, 01 Jan 2100 00:00:00 GMT, b=2']];

    setTimeout(send, 0, { id, result: { status: 200, headers, body } });
  }

  window.Atrium = { postMessage };
  send({ method: 'start', params: { ...settings, answers: ['request'], safeArea: { top: 47 } } });
}

const steps = {
  twice: async ({ call }) => {
    const visit = async () => (await call('request', { url: 'https://api.example.com/' })).data;

    return [await visit(), await visit(), wx.getWindowInfo().statusBarHeight];
  },
};

for (const engine of Object.keys(engines)) {
  test.describe(engine, () => {
    test.use({ engine });

    test('the shell runs a program, and keeps its cookies', async ({ cast, phone }) => {
      const { superapp, owner, appid, addVersion } = await seedProgram(cast);

      await owner.api.domains.add.mutate({ appid, kinds: ['request'], domains: 'api.example.com' });
      await addVersion('1.0.0', 'live', stepsPage(steps));

      await phone.open(shellUrl());
      await phone.see({ text: 'Open this page in the app.' });
      await phone.driver.executeScript(poseAsApp, {
        superappId: superapp.id,
        keys: await pinnedKeys(superapp),
      });

      await phone.tap({ text: 'Test program' });
      await phone.tap({ text: 'twice', inProgram: true });
      await phone.see({ text: '{"count":1,"value":["none","a=1; b=2",47]}', inProgram: true });
    });
  });
}
