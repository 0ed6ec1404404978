import { Cookie, CookieJar as Jar, type SerializedCookie } from 'tough-cookie';
import type { CookieJar } from './types';

/** The least that RFC 6265 asks a browser to keep of one cookie, and what Chromium keeps for a site. */
const maxCookieLength = 4096;
const maxCookies = 180;
const maxAgeSeconds = 400 * 24 * 60 * 60;

const lastUse = (cookie: SerializedCookie) => Date.parse(String(cookie.lastAccessed));

/**
 * A jar with the cookies that `saved` holds. With the list of public suffixes it is large, so only
 * the containers whose network can carry a cookie import it.
 */
export function openCookieJar(saved: string | undefined): CookieJar {
  let jar = saved ? Jar.deserializeSync(saved) : new Jar();

  return {
    headerFor: (url) => jar.getCookieStringSync(url),

    keep(url, setCookie) {
      const cookie = setCookie.length <= maxCookieLength && Cookie.parse(setCookie);

      if (!cookie) return;

      // The library counts Max-Age from the last use, so a cookie in use would never expire.
      if (typeof cookie.maxAge === 'number') {
        const seconds = Math.min(cookie.maxAge, maxAgeSeconds);

        cookie.expires = new Date(seconds > 0 ? Date.now() + seconds * 1000 : 0);
        cookie.maxAge = null;
      }

      jar.setCookieSync(cookie, url, { ignoreError: true });
    },

    removeNamed(url, names) {
      const named = jar.getCookiesSync(url).filter(({ key }) => names.includes(key));

      for (const { domain, path, key } of named) jar.store.removeCookie(domain, path, key);

      return named.length > 0;
    },

    save() {
      const { cookies = [], ...settings } = jar.serializeSync() ?? {};
      const alive = cookies.filter((cookie) => (Cookie.fromJSON(cookie)?.TTL() ?? 0) > 0);
      const recent = new Set(alive.sort((a, b) => lastUse(a) - lastUse(b)).slice(-maxCookies));
      const text = JSON.stringify({
        ...settings,
        cookies: cookies.filter((one) => recent.has(one)),
      });

      if (recent.size < cookies.length) jar = Jar.deserializeSync(text);

      return text;
    },
  };
}
