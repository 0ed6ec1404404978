import { Channel } from '@/runtime/shared/channel';
import { webViewApis } from '@/runtime/shared/components';
import { create } from '@/runtime/shared/dom';
import type { HostForLogic } from '@/runtime/shared/protocol';
import { asFields, asText, type Fields } from '@/runtime/shared/values';
import type { PageForShell, ShellForPage } from '@/runtime/shared/web-protocol';
import { loadBytes } from '../assets';
import { viewApiHandlers } from '../view-apis';

// Put in by the build.
declare const WEB_SCRIPT: string;
declare const WEB_SCRIPT_HASH: string;

let lastPage = 0;

/**
 * It comes on top of the frame's own policy. Only the runtime's script may start a document, so a
 * frame that the page nests in itself cannot run code beside a WebRTC that was never taken away.
 */
const pagePolicy = () =>
  `script-src 'sha256-${WEB_SCRIPT_HASH}' 'strict-dynamic'; worker-src blob:; frame-src 'none'`;

export function createInnerFrame(sandbox: string): HTMLIFrameElement {
  const iframe = create('iframe');

  iframe.setAttribute('sandbox', sandbox);
  iframe.referrerPolicy = 'no-referrer';
  iframe.allow = 'autoplay; fullscreen';
  iframe.style.cssText = 'position:fixed;inset:0;width:100%;height:100%;border:0;background:#fff';

  return iframe;
}

/** One document of a web bundle, in a frame with an origin of its own. */
export class PageFrame {
  // Without allow-forms there is no submit event. The policy lets no form go anywhere.
  readonly element = createInnerFrame('allow-scripts allow-forms');
  readonly page = new Channel<PageForShell>();
  private readonly dialogs = new Channel();
  private readonly id = ++lastPage;
  private readonly sockets = new Set<string>();

  constructor(private readonly host: Channel<HostForLogic>) {}

  /** `onLost` is called if the document is replaced behind the runtime's back. */
  connect(methods: Omit<ShellForPage, 'invoke'>, onLost: () => void): void {
    const { element } = this;
    const [forPage, forDialogs] = [new MessageChannel(), new MessageChannel()];

    this.page.connect(forPage.port1, { ...methods, invoke: this.invoke });
    this.dialogs.connect(forDialogs.port1, { invoke: invokeView, loadBytes });

    element.srcdoc = [
      '<!doctype html><meta charset="utf-8">',
      `<meta http-equiv="Content-Security-Policy" content="${pagePolicy()}">`,
      `<script>${WEB_SCRIPT}</script>`,
    ].join('');

    element.onload = () => {
      element.onload = onLost;
      element.contentWindow?.postMessage('connect', '*', [forPage.port2, forDialogs.port2]);
    };
  }

  /** A socket's news goes only to the page that opened it. */
  emit(name: string, payload: Fields): void {
    const own = `socket:${this.id}/`;

    if (name.startsWith(own)) this.page.notify('emit', name.replace(own, 'socket:'), payload);
    else if (!name.startsWith('socket:')) this.page.notify('emit', name, payload);
  }

  close(): void {
    for (const task of this.sockets)
      this.host.call('invoke', 'closeSocket', { task }).catch(() => {});

    this.page.close();
    this.dialogs.close();
    this.element.remove();
  }

  /** Every page counts its tasks from one. */
  private readonly invoke = (api: string, given: unknown) => {
    const options = asFields(given);
    const task = `${this.id}/${asText(options.task)}`;

    if (api === 'connectSocket') this.sockets.add(task);

    return this.host.call('invoke', api, 'task' in options ? { ...options, task } : options);
  };
}

function invokeView(api: string, options: unknown): unknown {
  const known = webViewApis.find((name) => name === api);

  if (!known) throw new Error('not supported');

  return viewApiHandlers[known](asFields(options));
}
