import { view } from '@/runtime/logic/links';
import { localiseTree } from './elements';
import { textOf } from './files';
import { override } from './links';
import { adoptBase, navigate, scrollToFragment } from './location';
import { runScripts, settled } from './scripts';

let readyState: DocumentReadyState = 'loading';

function advance(state: DocumentReadyState): void {
  readyState = state;
  document.dispatchEvent(new Event('readystatechange'));
}

/** The browser must not act on these: it would look for a server, or shut out the files in memory. */
function takeOverMetas(parsed: Document): void {
  for (const meta of parsed.querySelectorAll<HTMLMetaElement>('meta[http-equiv]')) {
    const [, seconds, url] = /^\s*(\d+)\s*[;,]\s*url\s*=\s*['"]?([^'"]+)/i.exec(meta.content) ?? [];

    if (url && /^refresh$/i.test(meta.httpEquiv))
      setTimeout(() => navigate(url, true), Number(seconds) * 1000);

    meta.remove();
  }
}

function showTitle(): void {
  let shown: string | undefined;

  const tell = () => {
    if (document.title !== shown)
      view.notify('invoke', 'setNavigationBarTitle', { title: document.title });

    shown = document.title;
  };

  tell();
  new MutationObserver(tell).observe(document.head, {
    subtree: true,
    childList: true,
    characterData: true,
  });
}

/** Puts a page of the package in this document's place, and takes it through a page's loading. */
export async function loadDocument(file: string): Promise<void> {
  const parsed = new DOMParser().parseFromString(textOf(file) ?? '', 'text/html');
  const root = parsed.documentElement;
  const write = (...parts: string[]) =>
    (document.currentScript ?? document.body).after(
      document.createRange().createContextualFragment(parts.join('')),
    );

  override(document, {
    get readyState() {
      return readyState;
    },
    write,
    writeln: write,
  });

  for (const fallback of root.querySelectorAll('noscript')) fallback.remove();

  takeOverMetas(parsed);

  const base = adoptBase(parsed);

  // Addresses are exchanged while the page is still inert, and handlers once it is not.
  localiseTree(root);

  const sheets = [...root.querySelectorAll('link[rel~=stylesheet][href^="blob:"]:not([disabled])')];
  const styled = Promise.all(sheets.map(settled));

  parsed.head.prepend(base);
  document.documentElement.replaceWith(root);
  localiseTree(root);
  showTitle();
  await styled;
  await runScripts(file, () => advance('interactive'));

  document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true }));
  await Promise.all([...document.images].filter(isLoading).map(settled));
  advance('complete');
  scrollToFragment();
  dispatchEvent(new Event('load'));
  dispatchEvent(new PageTransitionEvent('pageshow'));
}

function isLoading(image: HTMLImageElement): boolean {
  return !image.complete && image.loading !== 'lazy';
}
