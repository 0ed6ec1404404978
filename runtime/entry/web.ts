import '../web/remove-webrtc';
import { createApiObject } from '@/runtime/logic/api-object';
import { viewCalls } from '@/runtime/logic/apis/dialogs';
import { fileApis } from '@/runtime/logic/apis/files';
import { lifeApis } from '@/runtime/logic/apis/life';
import { networkApis } from '@/runtime/logic/apis/network';
import { storageApis } from '@/runtime/logic/apis/storage';
import { loadStored } from '@/runtime/logic/apis/stored';
import { changeScreen, measureBarsWith, systemApis } from '@/runtime/logic/apis/system';
import { copyOf } from '@/runtime/logic/app';
import { createLogger } from '@/runtime/logic/console';
import { host, view } from '@/runtime/logic/links';
import { signals } from '@/runtime/logic/listeners';
import { packageFiles } from '@/runtime/logic/packages';
import {
  describeError,
  forwardErrors,
  reportError,
  reportUnsupported,
} from '@/runtime/logic/report';
import { session } from '@/runtime/logic/session';
import { webViewApis } from '@/runtime/shared/components';
import { asText } from '@/runtime/shared/values';
import type { PageForShell } from '@/runtime/shared/web-protocol';
import { showsContent } from '@/runtime/view/shows-content';
import { loadDocument } from '@/runtime/web/document';
import { watchElements } from '@/runtime/web/elements';
import { replaceFetch } from '@/runtime/web/fetch';
import { override } from '@/runtime/web/links';
import { replaceLocation, stepBack } from '@/runtime/web/location';
import { interceptNavigation } from '@/runtime/web/navigation';
import { BridgedSocket } from '@/runtime/web/socket';
import { replaceStorage } from '@/runtime/web/storage';
import { BridgedRequest } from '@/runtime/web/xml-http-request';

const groups = {
  viewApis: viewCalls(webViewApis),
  lifeApis,
  systemApis,
  storageApis,
  fileApis,
  networkApis,
};

/** A sound need not be in the document. */
const played = new Set<HTMLMediaElement>();
let firstError: unknown;
let isHidden = false;

const viewport = { getBoundingClientRect: () => new DOMRect(0, 0, innerWidth, innerHeight) };
const hasContent = () => showsContent(document, viewport, 'body, body *');

function setHidden(hidden: boolean): void {
  isHidden = hidden;
  document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
}

function defineGlobals(): void {
  const unsupported = (name: string, answer: unknown) => () => {
    reportUnsupported(name);

    return answer;
  };

  Object.assign(console, createLogger());

  Object.assign(window, {
    wx: createApiObject(groups),
    XMLHttpRequest: BridgedRequest,
    WebSocket: BridgedSocket,
    // The sandbox has no dialogs that make a script wait.
    alert: (text: unknown) =>
      view.notify('invoke', 'showModal', { content: asText(text), showCancel: false }),
    confirm: unsupported('confirm', false),
    prompt: unsupported('prompt', null),
  });

  const { play } = HTMLMediaElement.prototype;

  override(HTMLMediaElement.prototype, {
    play() {
      played.add(this);
      this.addEventListener('pause', () => played.delete(this), { once: true });

      return play.call(this);
    },
  });

  override(document, {
    get hidden() {
      return isHidden;
    },
    get visibilityState() {
      return isHidden ? 'hidden' : 'visible';
    },
  });
}

function reportErrors(): void {
  forwardErrors((text) => signals.emit('Error', text));

  addEventListener('error', ({ error, message }) => {
    // Browsers report a skipped resize notice as an error without one.
    if (!error && message.startsWith('ResizeObserver')) return;

    firstError ??= error ?? message;
    reportError(error ?? message);
  });

  addEventListener('unhandledrejection', ({ reason, promise }) => {
    reportError(reason, { isRejection: true });
    signals.emit('UnhandledRejection', { reason, promise });
  });
}

const forShell: PageForShell = {
  async start({ boot, files, file, url, session: kept }) {
    for (const [path, bytes] of files) packageFiles.set(path, bytes);

    Object.assign(session, boot);
    loadStored(boot.stored);
    measureBarsWith(() => ({ hasBar: true, hasTabs: false }));
    reportErrors();
    defineGlobals();
    replaceLocation(url);
    replaceStorage(kept);
    replaceFetch();
    interceptNavigation();
    watchElements();
    await loadDocument(file);
  },

  show(enter) {
    session.enter = enter;
    setHidden(false);
    signals.emit('AppShow', copyOf(enter));
  },

  hide() {
    for (const media of [...document.querySelectorAll<HTMLMediaElement>('audio, video'), ...played])
      media.pause();

    played.clear();

    setHidden(true);
    signals.emit('AppHide');
  },

  resize: changeScreen,

  async findFailure() {
    // A page may well outlive an error, and draw itself a moment later.
    for (let tries = 0; firstError && !hasContent(); tries++) {
      if (tries === 10) return describeError(firstError);

      await new Promise((resolve) => setTimeout(resolve, 100));
    }

    return null;
  },

  emit: (name, payload) => signals.emit(name, payload),
  ping() {},
  stepBack,
  hasContent,
};

addEventListener('message', function connect({ source, ports: [toShell, toView] }) {
  if (source !== parent || !toShell || !toView) return;

  removeEventListener('message', connect);
  host.connect(toShell, forShell);
  view.connect(toView, {});
});
