import { log } from '@/runtime/logic/console';
import { host } from '@/runtime/logic/links';
import { messageOf } from '@/runtime/shared/values';
import { bundleOrigin, locateHook } from '@/toolchain/compile/web-names';
import { override, shell } from './links';
import { compileHandler } from './scripts';

const settable = [
  'href',
  'protocol',
  'host',
  'hostname',
  'port',
  'pathname',
  'search',
  'hash',
] as const;

/** This document's part of the history. The frame around it knows the documents before. */
const steps: { url: string; state: unknown }[] = [];
let place = 0;

/** It makes relative addresses mean what they would on a server. */
const base = document.createElement('base');
let baseIsFixed = false;

const here = () => new URL(steps[place]?.url ?? bundleOrigin);
const withoutFragment = (url: URL) => url.href.split('#')[0];

function announce(): void {
  if (!baseIsFixed) base.href = here().href;

  shell.notify('moved', here().href, place > 0);
}

function record(url: URL, state: unknown, replaces: boolean): void {
  if (!replaces) steps.length = ++place;

  steps[place] = { url: url.href, state };
  announce();
}

function tellOfMove(from: URL): void {
  const to = here();

  dispatchEvent(new PopStateEvent('popstate', { state: steps[place]?.state }));

  if (from.hash !== to.hash && withoutFragment(from) === withoutFragment(to))
    dispatchEvent(new HashChangeEvent('hashchange', { oldURL: from.href, newURL: to.href }));
}

function travel(distance: number): boolean {
  const from = here();

  if (distance === 0 || !steps[place + distance]) return false;

  place += distance;
  announce();
  setTimeout(() => tellOfMove(from));

  return true;
}

export const stepBack = () => travel(-1);

export function scrollToFragment(): void {
  const name = unescape(here().hash.slice(1));

  (document.getElementById(name) ?? document.getElementsByName(name)[0])?.scrollIntoView();
}

/** A refusal leaves the page as it is. */
export function warnOfRefusal(error: unknown): void {
  log('warn', [`The page stays: ${messageOf(error)}`]);
}

export function navigate(written: unknown, replaces = false): void {
  const [from, url] = [here(), new URL(String(written), document.baseURI)];

  if (url.protocol === 'javascript:') {
    compileHandler(unescape(String(written).replace(/^\s*javascript:/i, '')))?.call(window);
  } else if (url.protocol === 'tel:') {
    host.call('invoke', 'makePhoneCall', { phoneNumber: url.pathname }).catch(warnOfRefusal);
  } else if (url.href.includes('#') && withoutFragment(url) === withoutFragment(from)) {
    record(url, null, replaces || url.href === from.href);
    scrollToFragment();
    setTimeout(() => tellOfMove(from));
  } else {
    shell.call('open', url.href, replaces || url.href === from.href).catch(warnOfRefusal);
  }
}

function createLocation(): object {
  const location = {
    origin: bundleOrigin,
    assign: (url: unknown) => navigate(url),
    replace: (url: unknown) => navigate(url, true),
    reload: () => void shell.call('open', here().href, true).catch(warnOfRefusal),
    toString: () => here().href,
  };

  for (const part of settable) {
    Object.defineProperty(location, part, {
      enumerable: true,
      get: () => here()[part],
      set(value) {
        // Emptying the fragment is a jump within the page too.
        const changed = { [part]: part === 'hash' ? value || '#' : value };

        navigate(part === 'href' ? value : Object.assign(here(), changed).href);
      },
    });
  }

  return location;
}

function overrideHistory(): void {
  const keep = (replaces: boolean) => (state: unknown, _title: unknown, written?: string | URL) => {
    const url = written ? new URL(written, document.baseURI) : here();

    if (url.origin !== bundleOrigin)
      throw new DOMException(`${url} is not an address of this bundle.`, 'SecurityError');

    record(url, structuredClone(state), replaces);
  };

  const go = (distance = 0) => {
    if (!travel(distance) && distance < 0) shell.call('back').catch(() => {});
  };

  override(History.prototype, {
    pushState: keep(false),
    replaceState: keep(true),
    go,
    back: () => go(-1),
    forward: () => go(1),
    get state() {
      return steps[place]?.state ?? null;
    },
    get length() {
      return steps.length;
    },
  });
}

/** Gives the page an address. The real one, `about:srcdoc`, says nothing and can lead nowhere. */
export function replaceLocation(url: string): void {
  const location = createLocation();

  const standIn = (owner: object) =>
    new Proxy(
      {},
      {
        get: (_target, key) => (key === 'location' ? location : Reflect.get(owner, key)),
        set(_target, _key, value) {
          navigate(value);

          return true;
        },
      },
    );

  const standIns = new Map<unknown, object>([window, document].map((one) => [one, standIn(one)]));

  steps.push({ url, state: null });
  base.href = url;
  document.head.append(base);
  Reflect.set(window, locateHook, (owner: unknown) => standIns.get(owner) ?? owner);
  overrideHistory();

  override(document, {
    get URL() {
      return here().href;
    },
  });
}

/** Takes over the page's own `<base>`, if it has one. Gives the element to move into the page. */
export function adoptBase(parsed: Document): HTMLBaseElement {
  const own = parsed.querySelector('base[href]');

  if (own) base.href = new URL(own.getAttribute('href') ?? '', here()).href;

  baseIsFixed = own !== null;
  own?.remove();

  return base;
}
