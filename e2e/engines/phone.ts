import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import sharp from 'sharp';
import { test as base } from '../support/cast';
import { engines, missingPrograms, startEngine } from './start-engine';

/** Runs in the browser: the last element in sight with this text, or that this selector matches. */
function findShown({ text, selector }) {
  const within = (root) =>
    [...root.querySelectorAll('*')].flatMap((one) => [
      one,
      ...(one.shadowRoot ? within(one.shadowRoot) : []),
    ]);

  return within(document).findLast(
    (element) =>
      (selector ? element.matches(selector) : element.textContent.trim() === text) &&
      !element.closest('[inert]') &&
      element.getBoundingClientRect().width > 0 &&
      getComputedStyle(element).visibility === 'visible',
  );
}

/** A browser that is used with the screen's own pointer, wheel and keys. */
class Phone {
  constructor({ driver, display }) {
    Object.assign(this, { driver, display });
  }

  async open(url) {
    await this.driver.manage().window().setRect({ x: 0, y: 0, width: 500, height: 900 });
    await this.driver.get(url);
  }

  /** Runs a function on an element of the superapp's page, or with `inProgram`, of the program's frame. */
  async read(wanted, work) {
    const find = `(${findShown})(arguments[0])`;
    let result = null;

    await expect(async () => {
      await this.driver.switchTo().defaultContent();

      if (wanted.inProgram) {
        const frame = await this.driver.executeScript(`return ${find}`, { selector: 'iframe' });
        await this.driver
          .switchTo()
          .frame(frame ?? Promise.reject(new Error('no program is open')));
      }

      const script = `const found = ${find}; return found ? [(${work})(found)] : null`;
      const found = await this.driver.executeScript(script, wanted);

      expect(found, JSON.stringify(wanted)).not.toBeNull();
      [result] = found;
    }).toPass({ timeout: 30_000, intervals: [200] });

    return result;
  }

  see(wanted) {
    return this.read(wanted, (element) => element.textContent);
  }

  /** Where an element lies in the browser's window. */
  async boxOf(wanted) {
    const box = await this.read(wanted, (element) => element.getBoundingClientRect().toJSON());
    const frame = wanted.inProgram ? await this.boxOf({ selector: 'iframe' }) : { x: 0, y: 0 };

    return { ...box, x: box.x + frame.x, y: box.y + frame.y };
  }

  /** Moves the pointer to the middle of an element, or to a point within it. */
  async point(wanted, at?) {
    const { x, y, width, height } = await this.boxOf(wanted);
    const toolbars = await this.driver.executeScript(() => outerHeight - innerHeight);

    this.send('mousemove', x + (at?.x ?? width / 2), toolbars + y + (at?.y ?? height / 2));
  }

  async tap(wanted, at?) {
    await this.read(wanted, (element) => element.scrollIntoView({ block: 'nearest' }));
    await this.point(wanted, at);
    this.send('click', 1);
  }

  wheelDown(notches) {
    this.send('click', '--repeat', notches, '--delay', 30, 5);
  }

  send(...words) {
    const args = words.map((word) => (typeof word === 'number' ? String(Math.round(word)) : word));

    execFileSync('xdotool', args, { env: this.display });
  }

  async screenshot() {
    await this.driver.switchTo().defaultContent();

    return Buffer.from(await this.driver.takeScreenshot(), 'base64');
  }

  /** The colour at a point within an element, as `r,g,b`. */
  async colourIn(wanted, at) {
    const { x, y } = await this.boxOf(wanted);
    const pixel = { left: Math.round(x + at.x), top: Math.round(y + at.y), width: 1, height: 1 };

    return (
      await sharp(await this.screenshot())
        .extract(pixel)
        .removeAlpha()
        .raw()
        .toBuffer()
    ).join();
  }
}

export const test = base.extend({
  engine: ['WebKit', { option: true }],

  async phone({ engine }, use, testInfo) {
    const missing = missingPrograms(engines[engine]);
    base.skip(missing.length > 0 && !process.env.CI, `${engine} needs ${missing.join(', ')}`);
    expect(missing).toEqual([]);

    const home = testInfo.outputPath('home');
    mkdirSync(home, { recursive: true });

    const started = await startEngine(engines[engine], home);
    const phone = new Phone(started);

    try {
      await use(phone);

      if (testInfo.status !== 'passed')
        writeFileSync(testInfo.outputPath('failed.png'), await phone.screenshot());
      await started.driver.quit();
    } finally {
      started.stop();
    }
  },
});
