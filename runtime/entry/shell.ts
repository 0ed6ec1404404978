// The script of dist/runtime/shell.html, the page that a native app loads in its WebView.
// Its notice for old phones must run before any library does.
import '@/runtime/native-shell/problem';

import { ContainerError } from '@/runtime/container/device-api';
import { isEngineTooOld } from '@/runtime/container/engine';
import { containerVersion } from '@/runtime/host/start-up';
import { Link, type Starter } from '@/runtime/native-shell/link';
import { showProblem } from '@/runtime/native-shell/problem';
import { Shell } from '@/runtime/native-shell/shell';
import { createContainer } from './container';

const find = (selector: string) => document.querySelector(selector) as HTMLElement;
const page = { main: find('main'), storefront: find('#storefront'), createContainer };

const start: Starter = (settings, link) => {
  showProblem('', settings.language);

  if (isEngineTooOld()) throw new ContainerError('device_too_old', 'The WebView is too old.');

  const { handlers, container } = new Shell(page, link, settings);

  return {
    handlers,
    result: container.deviceId.then((deviceId) => ({ deviceId, containerVersion })),
  };
};

const link = new Link(start, (message) => isEngineTooOld() || showProblem(message));

// Only a script of the top frame can reach it, and nothing there can replace it.
Object.defineProperty(window, 'atriumShell', {
  value: Object.freeze({ receive: (text: unknown) => void link.receive(text) }),
});
