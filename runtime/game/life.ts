import { createApiObject } from '@/runtime/logic/api-object';
import { loadStored } from '@/runtime/logic/apis/stored';
import { changeScreen, measureWindow } from '@/runtime/logic/apis/system';
import { copyOf } from '@/runtime/logic/app';
import { view } from '@/runtime/logic/links';
import { signals } from '@/runtime/logic/listeners';
import { defineGlobal } from '@/runtime/logic/lock-down';
import { session } from '@/runtime/logic/session';
import { packageRootOf } from '@/runtime/shared/paths';
import type { LogicForHost } from '@/runtime/shared/protocol';
import { gameApiGroups, getOpenDataContext } from './api-groups';
import { adoptScreen } from './canvas';
import { runPackage } from './entries';
import { cancelFrame, requestFrame, setPaused } from './frames';
import knownGameApis from './known-apis.json';

/** Engines look for these. They are taken here, before the Worker is locked down. */
const drawingClasses = ['WebGLRenderingContext', 'WebGL2RenderingContext', 'DOMMatrix'].map(
  (name) => [name, Reflect.get(globalThis, name)] as const,
);

const pageGlobals = ['App', 'Page', 'Component', 'Behavior', 'getApp', 'getCurrentPages'];

function defineGlobals(): void {
  for (const [name, value] of drawingClasses) defineGlobal(name, value);
  for (const name of pageGlobals) Reflect.deleteProperty(globalThis, name);

  defineGlobal('GameGlobal', globalThis);
  defineGlobal('requestAnimationFrame', requestFrame);
  defineGlobal('cancelAnimationFrame', cancelFrame);
  defineGlobal('wx', { ...createApiObject(gameApiGroups, knownGameApis), getOpenDataContext });
}

/** Where a game's life differs from a program's: it has one canvas and no pages. */
export const gameForHost = {
  async start(boot) {
    const { enter, device, packages } = boot;

    // On `devtools`, adapters take themselves to be in a browser's window, and write to that.
    const platform = device.platform === 'devtools' ? 'windows' : device.platform;

    Object.assign(session, boot, { launch: enter, device: { ...device, platform } });
    loadStored(boot.stored);
    adoptScreen((await view.call('openGame')).canvas);
    defineGlobals();

    runPackage(
      packageRootOf(
        enter.path,
        packages.filter(({ independent }) => independent),
      ),
    );

    signals.emit('Show', copyOf(enter));
  },

  async show(enter) {
    session.enter = enter ?? session.enter;
    setPaused(false);
    signals.emit('Show', copyOf(session.enter));
  },

  hide() {
    view.notify('pausePlayers');
    setPaused(true);
    signals.emit('Hide');
  },

  navigate: () => Promise.reject(new Error('a game has no pages')),

  resize(screen, safeArea) {
    if (!changeScreen(screen, safeArea)) return;

    const { windowWidth, windowHeight } = measureWindow();

    signals.emit('WindowResize', { windowWidth, windowHeight });
  },
} satisfies Partial<LogicForHost>;
