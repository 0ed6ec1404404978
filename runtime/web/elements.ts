import { reportUnsupported } from '@/runtime/logic/report';
import { bundlePathOf } from '@/runtime/shared/web-protocol';
import { locateHook } from '@/toolchain/compile/web-names';
import { addressOf, blobUrl, brokenUrl, loadableUrl, localUrl, textOf } from './files';
import { override, shell } from './links';
import { compileHandler } from './scripts';
import { keepApplying, localiseCss, localiseSheet } from './styles';

/** The attributes from which an element loads something. */
const loading: [new () => Element, tag: string, ...attributes: string[]][] = [
  [HTMLImageElement, 'img', 'src', 'srcset'],
  [HTMLSourceElement, 'source', 'src', 'srcset'],
  [HTMLMediaElement, 'audio', 'src'],
  [HTMLMediaElement, 'video', 'src'],
  [HTMLVideoElement, 'video', 'poster'],
  [HTMLTrackElement, 'track', 'src'],
  [HTMLInputElement, 'input', 'src'],
  [HTMLScriptElement, 'script', 'src'],
  [HTMLIFrameElement, 'iframe', 'src'],
  [HTMLLinkElement, 'link', 'href'],
];

const loads = new Set([
  ...loading.flatMap(([, tag, ...names]) => names.map((name) => `${tag} ${name}`)),
  'image href',
]);

const { getAttribute, setAttribute } = Element.prototype;

/** What the page wrote, which is what it reads back. */
const written = new WeakMap<Element, Map<string, string>>();
const compiled = new WeakMap<Element, Map<string, string>>();

/** Every address that was taken in hand, so that the browser's own refusal of it is no news. */
const handled = new Set<string>();

function remember(store: typeof written, element: Element, name: string, value: string): void {
  store.set(element, (store.get(element) ?? new Map()).set(name, value));
}

function setSource(element: Element, name: string, value: string): void {
  const put = (text: string) => {
    const isCurrent = written.get(element)?.get(name) === value;

    if (isCurrent) setAttribute.call(element, name, text);

    return isCurrent;
  };

  // Of several sizes the first is taken.
  const url = addressOf(name === 'srcset' ? (value.trim().split(/,?\s/)[0] ?? '') : value);

  remember(written, element, name, value);

  if (!url) return void put(value);

  handled.add(url.href);

  if (element instanceof HTMLLinkElement) {
    // The other kinds are hints, and some of them would open a connection.
    if (element.relList.contains('stylesheet')) keepApplying(() => localiseSheet(url), put);
    else element.removeAttribute(name);
  } else if (element instanceof HTMLIFrameElement) {
    // The policy would refuse it too, but only after the browser had connected to its host.
    element.removeAttribute(name);
    reportUnsupported('<iframe>');
  } else if (element.localName === 'script') {
    const path = bundlePathOf(url);

    // Code that was not uploaded was not reviewed.
    if (path === undefined) shell.notify('noteStopped', url.href);

    put(path === undefined ? brokenUrl : localUrl(path));
  } else {
    const found = loadableUrl(url);

    if (typeof found === 'string') return void put(found);

    element.removeAttribute(name);
    found.then(put);
  }
}

/** `read` and `write` reach a `<style>`'s text or a `style` attribute. */
function localiseStyle(read: () => string, write: (css: string) => void): void {
  const css = read();
  let last = css;

  if (!/url\(|@import/.test(css)) return;

  keepApplying(
    () => localiseCss(css),
    (text) => {
      if (read() !== last) return false;
      if (text !== last) write(text);

      last = text;

      return true;
    },
  );
}

function localiseAttribute(element: Element, name: string): void {
  const value = getAttribute.call(element, name);

  if (value === null) return;

  if (loads.has(`${element.localName} ${name}`)) {
    if (addressOf(value)) setSource(element, name, value);
  } else if (name === 'style') {
    localiseStyle(
      () => getAttribute.call(element, name) ?? '',
      (css) => setAttribute.call(element, name, css),
    );
  } else if (name.startsWith('on') && name in element && element.ownerDocument === document) {
    if (compiled.get(element)?.get(name) === value) return;

    remember(compiled, element, name, value);
    Reflect.set(element, name, compileHandler(value));
  }
}

/** Gives an element, and all within it, the files and handlers that its markup names. */
export function localiseTree(root: Element): void {
  for (const element of [root, ...root.querySelectorAll('*')]) {
    const href = element.localName === 'link' && written.get(element)?.get('href');

    // A link may have got its `rel` after its address.
    if (href && !element.hasAttribute('href')) setSource(element, 'href', href);

    for (const name of element.getAttributeNames()) localiseAttribute(element, name);

    if (element.localName === 'style')
      localiseStyle(
        () => element.textContent ?? '',
        (css) => element.replaceChildren(css),
      );
  }
}

const observer = new MutationObserver((changes) => {
  for (const { target, attributeName, addedNodes } of changes) {
    if (attributeName) localiseAttribute(target as Element, attributeName);

    for (const node of target instanceof HTMLStyleElement ? [target] : addedNodes)
      if (node instanceof Element) localiseTree(node);
  }
});

function observe<Root extends Node>(root: Root): Root {
  observer.observe(root, { subtree: true, childList: true, attributes: true });

  return root;
}

/** An element that is in no document, such as `new Image()`, is never seen by the observer. */
function overrideSetters(): void {
  for (const [{ prototype }, , ...names] of loading) {
    for (const name of names) {
      Object.defineProperty(prototype, name, {
        get() {
          const value = this.getAttribute(name) ?? '';

          return name === 'srcset' ? value : (addressOf(value)?.href ?? value);
        },
        set(value) {
          setSource(this, name, String(value));
        },
      });
    }
  }

  override(Element.prototype, {
    getAttribute(name: string) {
      const actual = getAttribute.call(this, name);

      return actual?.startsWith('blob:') ? (written.get(this)?.get(name) ?? actual) : actual;
    },
    setAttribute(name: string, value: string) {
      if (loads.has(`${this.localName} ${name}`)) setSource(this, name, String(value));
      else setAttribute.call(this, name, value);
    },
  });
}

function overrideConstructors(): void {
  const withAddress = <Kind extends object>(kind: Kind, localise: (url: URL) => string) =>
    new Proxy(kind, {
      construct(target, [source, ...rest]) {
        const url = addressOf(String(source));

        return Reflect.construct(target as new () => object, [
          url ? localise(url) : source,
          ...rest,
        ]);
      },
    });

  Object.assign(window, {
    Audio: new Proxy(Audio, {
      construct: (target, [src]) => Object.assign(new target(), src === undefined ? {} : { src }),
    }),

    Worker: withAddress(Worker, (url) => {
      const code = textOf(bundlePathOf(url) ?? '');

      return code ? blobUrl('text/javascript', `self.${locateHook}=(x)=>x;`, code) : brokenUrl;
    }),
  });
}

/** The frame can load from memory alone, so every address is exchanged for one there. */
export function watchElements(): void {
  const { attachShadow } = Element.prototype;
  const { insertRule } = CSSStyleSheet.prototype;

  overrideSetters();
  overrideConstructors();
  observe(document);

  override(Element.prototype, {
    attachShadow(options: ShadowRootInit) {
      return observe(attachShadow.call(this, options));
    },
  });

  override(CSSStyleSheet.prototype, {
    insertRule(rule: string, index?: number) {
      return insertRule.call(this, localiseCss(rule).text, index);
    },
  });

  addEventListener('securitypolicyviolation', ({ blockedURI }) => {
    const isRemote =
      /^(https?|wss?):/.test(blockedURI) && bundlePathOf(new URL(blockedURI)) === undefined;

    if (isRemote && !handled.has(blockedURI)) shell.notify('noteStopped', blockedURI);
  });
}
