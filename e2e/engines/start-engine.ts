import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@playwright/test';
import { Builder } from 'selenium-webdriver';
import { findFreePort } from 'selenium-webdriver/net/portprober.js';

/** Playwright drives only its own builds of these, so they are driven through WebDriver. */
export const engines = {
  WebKit: {
    needs: ['WebKitWebDriver', 'dbus-run-session'],
    command: (port) => [
      'dbus-run-session',
      '--',
      'WebKitWebDriver',
      `--port=${port}`,
      '--host=127.0.0.1',
    ],
    // With the GPU's renderer and no GPU, a canvas in a Worker ends the browser.
    env: { WEBKIT_SKIA_ENABLE_CPU_RENDERING: '1', LIBGL_ALWAYS_SOFTWARE: '1' },
    capabilities: { browserName: 'MiniBrowser' },
  },
  Firefox: {
    needs: ['geckodriver', 'firefox'],
    command: (port) => ['geckodriver', `--port=${port}`, '--host=127.0.0.1', '--websocket-port=0'],
    env: {},
    capabilities: { browserName: 'firefox' },
  },
};

export function missingPrograms({ needs }): string[] {
  return [...needs, 'Xvfb', 'xdotool'].filter((name) => spawnSync('which', [name]).status !== 0);
}

/** Starts a screen, a driver and a browser. `stop` ends all three. */
export async function startEngine({ command, env, capabilities }, home: string) {
  const screen = spawn('Xvfb', [
    '-displayfd',
    '1',
    '-screen',
    '0',
    '800x1000x24',
    '-nolisten',
    'tcp',
  ]);
  const [number] = await once(screen.stdout, 'data');
  const display = { ...process.env, ...env, HOME: home, DISPLAY: `:${String(number).trim()}` };

  const port = await findFreePort('127.0.0.1');
  const [program, ...args] = command(port);
  const server = spawn(program, args, { env: display, detached: true, stdio: 'ignore' });
  const url = `http://127.0.0.1:${port}`;

  function stop() {
    process.kill(-server.pid, 'SIGKILL');
    screen.kill();
  }

  try {
    await expect(() => fetch(`${url}/status`)).toPass({ timeout: 30_000 });
    const driver = await new Builder().usingServer(url).withCapabilities(capabilities).build();

    return { driver, display, stop };
  } catch (error) {
    stop();
    throw error;
  }
}
