import { expect } from '@playwright/test';
import { screenOf } from '../../support/container';
import { sharedAtrium } from '../../support/server';

export const shellUrl = () => `${sharedAtrium().url}/runtime/shell.html`;

export async function pinnedKeys({ id }) {
  const reply = await fetch(`${sharedAtrium().url}/device/v1/superapps/${id}/keys`);

  return (await reply.json()).keys;
}

/** A home page with a button for each of `steps`, whose outcome it shows. They get `given`. */
export function stepsPage(steps, given = {}, markup = '') {
  const buttons = Object.keys(steps).map(
    (name) => `<button size="mini" bindtap="run" data-name="${name}">${name}</button>`,
  );
  const sources = Object.entries(steps).map(([name, step]) => `${name}: ${step}`);

  return {
    'pages/home/home.wxml': `${buttons.join('')}<view class="outcome">{{outcome}}</view>${markup}`,
    'pages/home/home.js': `
      const steps = { ${sources.join(',')} };
      const call = (api, options) => new Promise((success, fail) => wx[api]({ ...options, success, fail }));
      let count = 0;

      Page({
        async run({ currentTarget: { dataset: { name } } }) {
          const run = async () => steps[name]({ ...${JSON.stringify(given)}, call });
          const value = await run().catch((error) => error.errMsg || error.message);

          this.setData({ outcome: JSON.stringify({ count: ++count, value }) });
        },
      });`,
  };
}

/** Presses a step's button, and gives what it returned, or the text of its failure. */
export async function runStep(page, name) {
  const outcome = screenOf(page).locator('.outcome');
  const before = await outcome.textContent();

  await screenOf(page).getByText(name, { exact: true }).click();
  await expect(outcome).not.toHaveText(before);

  return JSON.parse(await outcome.textContent()).value;
}
