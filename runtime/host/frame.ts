import { create } from '@/runtime/shared/dom';
import { bundleOrigin } from '@/toolchain/compile/web-names';
import { sheetStyles } from './sheets';
import type { ProgramManifest } from './types';

export interface Frame {
  /** Holds the frame and the host's sheets. */
  stage: HTMLElement;
  root: ShadowRoot;
  iframe: HTMLIFrameElement;
}

const hostPattern = /^(\*\.)?[\w.-]+(:\d+)?$/;

/** A web bundle's pages inherit these, and add a stricter rule for scripts. */
const webRules = [
  "script-src 'unsafe-inline' blob:",
  'connect-src blob: data:',
  `base-uri ${bundleOrigin}`,
];

export function createFrame(element: HTMLElement, title: string): Frame {
  const stage = create('div');
  const root = stage.attachShadow({ mode: 'open' });
  const iframe = create('iframe');
  const styles = new CSSStyleSheet();

  styles.replaceSync(sheetStyles);
  root.adoptedStyleSheets = [styles];
  stage.style.cssText = 'position:relative;width:100%;height:100%;overflow:hidden;direction:ltr';

  // Without allow-same-origin the frame has an origin of its own, and no cookies or storage.
  iframe.sandbox.add('allow-scripts');
  iframe.title = title;
  iframe.referrerPolicy = 'no-referrer';
  iframe.allow = 'autoplay; fullscreen';
  iframe.style.cssText = 'display:block;width:100%;height:100%;border:0;color-scheme:light';
  element.append(stage);

  return { stage, root, iframe };
}

/** Starts the view in the frame, and hands it the ports that lead to the host. */
export async function loadFrame(
  { root, iframe }: Frame,
  content: { script: string; manifest: ProgramManifest; nonce?: string; frameUrl?: string },
  ports: MessagePort[],
): Promise<void> {
  const nonce = content.nonce ?? crypto.getRandomValues(new Uint32Array(4)).join('');
  const loading = () =>
    new Promise((resolve) => iframe.addEventListener('load', resolve, { once: true }));

  const isWeb = content.manifest.kind === 'web';

  // The pages within inherit the sandbox, and hear of no form's submit without this.
  if (isWeb) iframe.sandbox.add('allow-forms');

  const page = [
    '<!doctype html><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policyFor(content.manifest, nonce)}">`,
    `<body${isWeb ? ' data-web' : ''}><script nonce="${nonce}">${content.script.replaceAll('<!--', '\\x3c!--')}</script>`,
  ].join('');

  // A page that is loaded from an address inherits no policy from its embedder.
  if (content.frameUrl) iframe.src = content.frameUrl;
  else iframe.srcdoc = page;

  root.prepend(iframe);
  await loading();

  if (content.frameUrl) {
    iframe.contentWindow?.postMessage(page, '*');
    await loading();
  }
  iframe.contentWindow?.postMessage('connect', '*', ports);
}

/** The Worker inherits this policy: no eval, and no address to load anything from. `lockDown` hides WebAssembly. */
function policyFor({ domains, kind }: ProgramManifest, nonce: string): string {
  const pages = [...domains.webView, ...domains.allowed].filter((rule) => hostPattern.test(rule));
  const loopback = domains.allowed.filter((rule) => /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(rule));
  const frames = [
    ...pages.map((rule) => `https://${rule}`),
    ...loopback.map((rule) => `http://${rule}`),
  ];

  return [
    "default-src 'none'",
    ...(kind === 'web'
      ? webRules
      : [`script-src 'nonce-${nonce}' 'wasm-unsafe-eval' blob:`, "base-uri 'none'"]),
    'worker-src blob:',
    "style-src 'unsafe-inline' blob:",
    'img-src blob: data:',
    'media-src blob: data:',
    'font-src blob: data:',
    `frame-src ${frames.join(' ') || "'none'"}`,
    "form-action 'none'",
  ].join('; ');
}
